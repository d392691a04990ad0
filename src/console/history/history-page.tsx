import type { ReactNode } from "react";
import { NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { Page } from "../ui/page.js";
import { PublicationsCard } from "./publications-card.js";
import { RecentJobs } from "./recent-jobs.js";
import { VersionsCard } from "./versions-card.js";

export function HistoryPage(): ReactNode {
  const { mayPlan } = useNetwork();
  return (
    <Page
      title="Plans"
      lead="Every version is kept. Open one, or tick two of a kind to compare them."
      actions={
        mayPlan && (
          <NetworkLink page="/solve" className="button primary">
            Solve a plan
          </NetworkLink>
        )
      }
    >
      <RecentJobs />
      <VersionsCard />
      <PublicationsCard />
    </Page>
  );
}
