import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { RecentJobsDocument } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { JOB_STATES } from "../solve/job-states.js";
import { formatMoment } from "../text/times.js";
import { Notice } from "../ui/notice.js";

/** No subscription announces a new job or plan. */
export const POLLING = { pollInterval: 4000, skipPollAttempt: (): boolean => document.hidden };

/** The solves under way, and the latest if it came to nothing. */
export function RecentJobs(): ReactNode {
  const { data } = useQuery(RecentJobsDocument, { variables: { id: useNetwork().id }, ...POLLING });
  if (!data?.network) return null;
  const fruitless = data.network.latest.nodes.filter(
    ({ isFinished, plan, state }) => isFinished && !plan && state !== "CANCELLED",
  );
  return [...data.network.unfinished.nodes, ...fruitless]
    .filter(({ task }) => task === "solve")
    .map(({ id, state, author, createdAt, isFinished }) => (
      <Notice key={id} tone={isFinished ? "warning" : "plain"}>
        <p>
          <strong>{JOB_STATES[state].title}.</strong> Started by {author}, {formatMoment(createdAt)}.{" "}
          <NetworkLink page={`/jobs/${id}`}>{isFinished ? "See why" : "Watch"}</NetworkLink>
        </p>
      </Notice>
    ));
}
