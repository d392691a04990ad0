import { useQuery } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { ServiceDocument } from "../generated/api.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Toggle } from "../ui/toggle.js";
import { LoadLegend } from "./load-cell.js";
import { LoadGrid, type Side } from "./load-grid.js";

const SIDES: [Side, string][] = [
  ["figures", "Plan"],
  ["baseline", "Baseline"],
];

export function ServiceView({ id }: { id: string }): ReactNode {
  const paging = usePaging(50);
  const query = useQuery(ServiceDocument, { variables: { id, ...paging.variables } });
  const [side, setSide] = useState<Side>("figures");
  return (
    <Loaded query={query}>
      {({ plan }) =>
        plan &&
        "shifts" in plan && (
          <Card
            title="Load by route and shift"
            note="Passengers ÷ places, and the headway each way"
            tools={
              <>
                <LoadLegend />
                {plan.shifts.some(({ baseline }) => baseline) && (
                  <Toggle label="Show" choices={SIDES} value={side} onChange={setSide} />
                )}
              </>
            }
          >
            <LoadGrid shifts={plan.shifts} routes={plan.routes.nodes} side={side} />
            <Pager paging={paging} page={plan.routes} />
          </Card>
        )
      }
    </Loaded>
  );
}
