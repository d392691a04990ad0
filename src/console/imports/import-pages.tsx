import { useApolloClient, useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { NetworkExportsDocument, NetworkNamedDocument } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { mayPlan, useViewer } from "../session/viewer.js";
import { NotFoundPage } from "../shell/not-found-page.js";
import { Card } from "../ui/card.js";
import { DownloadList, type Download } from "../ui/download-list.js";
import { Field } from "../ui/field.js";
import { textOf } from "../ui/form.js";
import { Page } from "../ui/page.js";
import { ImportForm } from "./import-form.js";

const TEMPLATE: Download = {
  format: "TEMPLATE",
  description: "A workbook with every table and column, to fill in.",
  path: "/files/template",
};

export function NewNetworkPage(): ReactNode {
  const client = useApolloClient();
  /** The route would merge the files into a network of that name. */
  async function refuseTakenName(values: FormData): Promise<void> {
    const name = textOf(values, "network") ?? "";
    const { data } = await client.query({ query: NetworkNamedDocument, variables: { name } });
    if (data?.network) {
      throw new Error(
        `There is a network "${name}" already. Choose another name, or open it and choose Import.`,
      );
    }
  }
  if (!mayPlan(useViewer(), null)) return <NotFoundPage what="page" />;
  return (
    <Page narrow title="New network" lead="Start from a GTFS feed, your own tables, or both.">
      <ImportForm beforeUpload={refuseTakenName}>
        <Field label="Network name" name="network" required />
      </ImportForm>
      <Card title="No tables yet?">
        <DownloadList files={[TEMPLATE]} />
      </Card>
    </Page>
  );
}

export function ImportPage(): ReactNode {
  const { id } = useNetwork();
  const exports = useQuery(NetworkExportsDocument, { variables: { id } }).data?.network?.exports ?? [];
  return (
    <Page
      narrow
      title="Import"
      lead="Rows are matched by their codes. If any row has a problem, nothing is imported."
    >
      <ImportForm>
        <input type="hidden" name="networkId" value={id} />
      </ImportForm>
      <Card title="Download this network" note="Edit its tables, and import them again">
        <DownloadList files={[...exports, TEMPLATE]} />
      </Card>
    </Page>
  );
}
