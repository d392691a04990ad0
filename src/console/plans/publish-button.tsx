import { useApolloClient } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { refresh } from "../client/create-client.js";
import { accepted, useAction } from "../client/use-action.js";
import { PlanPublishDocument, type PlanHeadFragment, type PlanInForceFragment } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { Dialog } from "../ui/dialog.js";
import { Field } from "../ui/field.js";
import { Form, textOf } from "../ui/form.js";
import { ErrorNotice } from "../ui/notice.js";
import { KINDS, planName } from "./kinds.js";

interface Publishing {
  plan: PlanHeadFragment;
  inForce: PlanInForceFragment | undefined;
}

/** The published plan of the same series. */
export function inForceBeside(
  plan: PlanHeadFragment,
  published: PlanInForceFragment[],
): PlanInForceFragment | undefined {
  return published.find(
    ({ kind, timetableCode }) => kind === plan.kind && timetableCode === plan.timetableCode,
  );
}

const isRollBack = ({ plan, inForce }: Publishing): boolean =>
  inForce !== undefined && inForce.version > plan.version;

export function PublishButton({ primary, ...publishing }: Publishing & { primary?: boolean }): ReactNode {
  const { state, status } = publishing.plan;
  const [isOpen, setOpen] = useState(false);
  const isOffered = useNetwork().mayPlan && state !== "PUBLISHED" && status !== "VIOLATES_RULES";
  return (
    <>
      {isOffered && (
        <button className={primary ? "primary" : undefined} onClick={() => setOpen(true)}>
          {isRollBack(publishing) ? "Roll back" : "Publish"}
        </button>
      )}
      {isOpen && <PublishDialog {...publishing} onClose={() => setOpen(false)} />}
    </>
  );
}

function PublishDialog({ onClose, ...publishing }: Publishing & { onClose(): void }): ReactNode {
  const { plan, inForce } = publishing;
  const client = useApolloClient();
  const { run, busy, error } = useAction();
  const [rollsBack] = useState(isRollBack(publishing));
  async function publish(values: FormData): Promise<void> {
    const input = { planId: plan.id, note: textOf(values, "note") };
    await accepted(client.mutate({ mutation: PlanPublishDocument, variables: { input } }));
    await refresh(client);
    onClose();
  }
  return (
    <Dialog title={`${rollsBack ? "Roll back to" : "Publish"} ${planName(plan)}`} onClose={onClose}>
      <Form onSubmit={(values) => run(() => publish(values))}>
        <p>
          The plan is checked again, against today's network. {KINDS[plan.kind].publishing}
          {inForce &&
            inForce.id !== plan.id &&
            ` It replaces version ${inForce.version}, which stays in the history.`}
        </p>
        <Field label="Note" name="note" placeholder="Why, for the record" />
        <ErrorNotice error={error} />
        <div className="row">
          <button className="primary" aria-busy={busy}>
            {rollsBack ? "Roll back" : "Publish"}
          </button>
        </div>
      </Form>
    </Dialog>
  );
}
