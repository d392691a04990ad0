import { useQuery } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { PlanExportsDocument, type PlanHeadFragment } from "../generated/api.js";
import { Dialog } from "../ui/dialog.js";
import { DownloadList } from "../ui/download-list.js";
import { Loaded } from "../ui/loaded.js";
import { planName } from "./kinds.js";

export function ExportButton({ plan }: { plan: PlanHeadFragment }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button onClick={() => setOpen(true)}>Export</button>
      {isOpen && (
        <Dialog title={`Export ${planName(plan)}`} onClose={() => setOpen(false)}>
          <Exports id={plan.id} />
        </Dialog>
      )}
    </>
  );
}

function Exports({ id }: { id: string }): ReactNode {
  const query = useQuery(PlanExportsDocument, { variables: { id } });
  return <Loaded query={query}>{({ plan }) => <DownloadList files={plan?.exports ?? []} />}</Loaded>;
}
