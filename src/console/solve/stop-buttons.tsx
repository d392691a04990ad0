import { useApolloClient } from "@apollo/client/react";
import type { ReactNode } from "react";
import { accepted, useAction } from "../client/use-action.js";
import { JobCancelDocument, JobStopDocument, type JobPartsFragment } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { ErrorNotice } from "../ui/notice.js";

export function StopButtons({ job: { id, state, stopRequested } }: { job: JobPartsFragment }): ReactNode {
  const client = useApolloClient();
  const { run, error } = useAction();
  const send = (mutation: typeof JobStopDocument): void =>
    run(() => accepted(client.mutate({ mutation, variables: { id } })));
  if (!useNetwork().mayPlan) return null;
  return (
    <>
      <ErrorNotice error={error} />
      <button onClick={() => send(JobCancelDocument)}>Cancel</button>
      {state === "RUNNING" && (
        <button className="primary" aria-busy={stopRequested} onClick={() => send(JobStopDocument)}>
          Stop and keep the best plan
        </button>
      )}
    </>
  );
}
