import { useQuery, useSubscription } from "@apollo/client/react";
import { useEffect, useState, type ReactNode } from "react";
import { JobDocument, JobProgressDocument, type JobPartsFragment as Job } from "../generated/api.js";
import { addressIn, NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { NotFoundPage } from "../shell/not-found-page.js";
import { formatMoment } from "../text/times.js";
import { Loaded } from "../ui/loaded.js";
import { Notice } from "../ui/notice.js";
import { Page } from "../ui/page.js";
import { JobProgress, type Reading } from "./job-progress.js";
import { JOB_STATES } from "./job-states.js";
import { readQuestion } from "./question.js";
import { StopButtons } from "./stop-buttons.js";

/** Keeps the page going behind a proxy that lets no WebSocket through. */
const POLL_MS = 3000;

export function JobPage({ id, question = "" }: { id: string; question?: string }): ReactNode {
  const [readings, setReadings] = useState<Reading[]>([]);
  const live = useSubscription(JobProgressDocument, {
    variables: { id },
    fetchPolicy: "no-cache",
    onData({ data: { data } }) {
      if (data) setReadings((earlier) => [...earlier, { ...data.jobProgress, at: Date.now() }]);
    },
  });
  const query = useQuery(JobDocument, { variables: { id }, pollInterval: live.data ? 0 : POLL_MS });
  const job = live.data?.jobProgress ?? query.data?.job;
  const networkId = useNetwork().id;
  const planId = job?.plan?.id;
  useEffect(() => {
    if (planId) location.replace(addressIn(networkId, `/plans/${planId}`));
  }, [networkId, planId]);
  return (
    <Loaded query={query}>
      {() => {
        if (!job) return <NotFoundPage what="job" />;
        if (job.plan) return null;
        return (
          <Page
            title={job.stopRequested && !job.isFinished ? "Stopping" : JOB_STATES[job.state].title}
            lead={`Started by ${job.author}, ${formatMoment(job.createdAt)}.${job.isFinished ? "" : " It goes on if you leave this page."}`}
            actions={!job.isFinished && <StopButtons job={job} />}
          >
            {job.isFinished ? (
              <Ending job={job} question={question} />
            ) : (
              <JobProgress job={job} readings={readings} asked={readQuestion(question)} />
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}

function Ending({ job, question }: { job: Job; question: string }): ReactNode {
  const { mayPlan } = useNetwork();
  return (
    <Notice tone={JOB_STATES[job.state].tone}>
      <p>{job.reason ?? "It stored no plan."}</p>
      {mayPlan && <NetworkLink page={`/solve/${question}`}>Change the options and solve again</NetworkLink>}
    </Notice>
  );
}
