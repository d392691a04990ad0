import { useApolloClient } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { refresh } from "../client/create-client.js";
import { accepted, useAction } from "../client/use-action.js";
import { DepotCreateDocument, DepotDeleteDocument, DepotUpdateDocument } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { Dialog } from "../ui/dialog.js";
import { Form, textOf } from "../ui/form.js";
import { ErrorNotice } from "../ui/notice.js";
import { DepotFields, depotInputOf, type DepotFieldsProps } from "./depot-fields.js";

/** Edits a depot as it was when the dialog opened, so that a colleague's change since then is not overwritten. */
export function DepotDialog({ depot, busTypes, onClose }: DepotFieldsProps & { onClose(): void }): ReactNode {
  const client = useApolloClient();
  const { id: networkId, mayPlan } = useNetwork();
  const { run, busy, error } = useAction();
  const [isDeleting, setDeleting] = useState(false);
  const read = depot && { id: depot.id, revision: depot.revision };

  async function finish(change: Promise<unknown>): Promise<void> {
    await change;
    await refresh(client);
    onClose();
  }
  function save(values: FormData): Promise<unknown> {
    const fields = depotInputOf(values);
    if (read)
      return accepted(
        client.mutate({ mutation: DepotUpdateDocument, variables: { input: { ...read, ...fields } } }),
      );
    const input = { networkId, code: textOf(values, "code") ?? "", ...fields };
    return accepted(client.mutate({ mutation: DepotCreateDocument, variables: { input } }));
  }
  function remove(input: { id: string; revision: number }): void {
    if (isDeleting)
      run(() => finish(accepted(client.mutate({ mutation: DepotDeleteDocument, variables: { input } }))));
    else setDeleting(true);
  }

  return (
    <Dialog wide title={depot ? `Depot ${depot.code}` : "Add a depot"} onClose={onClose}>
      <Form onSubmit={(values) => run(() => finish(save(values)))}>
        <DepotFields depot={depot} busTypes={busTypes} />
        <ErrorNotice error={error} />
        <div className="row">
          <button className="primary" aria-busy={busy}>
            Save
          </button>
          {read && mayPlan && (
            <button type="button" className="danger tools" onClick={() => remove(read)}>
              {isDeleting ? "Yes, delete it for good" : "Delete"}
            </button>
          )}
        </div>
      </Form>
    </Dialog>
  );
}
