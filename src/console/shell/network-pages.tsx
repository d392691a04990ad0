import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { DepotsPage } from "../depots/depots-page.js";
import { OpenNetworkDocument } from "../generated/api.js";
import { ComparisonPage } from "../history/comparison-page.js";
import { HistoryPage } from "../history/history-page.js";
import { ImportPage } from "../imports/import-pages.js";
import { NetworkLink } from "../networks/network-link.js";
import { NetworkContext, useNetwork } from "../networks/open-network.js";
import { useLiveUpdates } from "../networks/use-live-updates.js";
import { PlanPage } from "../plans/plan-page.js";
import { mayPlan, useViewer } from "../session/viewer.js";
import { JobPage } from "../solve/job-page.js";
import { SolvePage } from "../solve/solve-page.js";
import { Loaded } from "../ui/loaded.js";
import { NotFoundPage } from "./not-found-page.js";
import { TopBar } from "./top-bar.js";

const TABS = [
  { label: "Plans", pages: ["", "plans", "compare", "jobs"], forPlanners: false },
  { label: "Solve", pages: ["solve"], forPlanners: true },
  { label: "Depots", pages: ["depots"], forPlanners: false },
  { label: "Import", pages: ["import"], forPlanners: true },
];

export function NetworkPages({ id, address }: { id: string; address: string[] }): ReactNode {
  const query = useQuery(OpenNetworkDocument, { variables: { id } });
  const viewer = useViewer();
  const network = query.data?.network;
  useLiveUpdates(network?.id);
  if (!network) {
    return (
      <>
        <TopBar />
        <Loaded query={query}>{() => <NotFoundPage what="network" />}</Loaded>
      </>
    );
  }
  return (
    <NetworkContext value={{ ...network, mayPlan: mayPlan(viewer, network.id) }}>
      <TopBar>
        <Tabs page={address[0]} />
      </TopBar>
      <PageAt key={address.join()} address={address} />
    </NetworkContext>
  );
}

function Tabs({ page = "" }: { page?: string }): ReactNode {
  const network = useNetwork();
  return (
    <>
      <span className="network-name clipped">{network.name}</span>
      <nav aria-label="Network">
        {TABS.filter(({ forPlanners }) => network.mayPlan || !forPlanners).map(({ label, pages }) => (
          <NetworkLink
            key={label}
            page={`/${pages[0]}`}
            aria-current={pages.includes(page) ? "page" : undefined}
          >
            {label}
          </NetworkLink>
        ))}
      </nav>
    </>
  );
}

function PageAt({ address: [page, id, more] }: { address: string[] }): ReactNode {
  const { mayPlan } = useNetwork();
  if (!page) return <HistoryPage />;
  if (page === "plans" && id) return <PlanPage id={id} />;
  if (page === "compare" && id) return <ComparisonPage id={id} withId={more} />;
  if (page === "jobs" && id) return <JobPage id={id} question={more} />;
  if (page === "depots") return <DepotsPage />;
  if (page === "solve" && mayPlan) return <SolvePage question={id} />;
  if (page === "import" && mayPlan) return <ImportPage />;
  return <NotFoundPage what="page" />;
}
