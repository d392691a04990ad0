import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { BlocksView } from "../blocks/blocks-view.js";
import { PlanDocument, type PlanKind, type PlanQuery } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { ServiceView } from "../service/service-view.js";
import { NotFoundPage } from "../shell/not-found-page.js";
import { AllocationView } from "../siting/allocation-view.js";
import { ExpansionView } from "../siting/expansion-view.js";
import { formatMoment } from "../text/times.js";
import { dotted } from "../text/words.js";
import { Badge } from "../ui/badge.js";
import { Card } from "../ui/card.js";
import { Lines } from "../ui/lines.js";
import { Loaded } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { ExportButton } from "./export-button.js";
import { FigureTable } from "./figure-table.js";
import { planName } from "./kinds.js";
import { OptionsCard } from "./options-card.js";
import { StateBadge } from "./plan-badges.js";
import { inForceBeside, PublishButton } from "./publish-button.js";
import { Verdict } from "./verdict.js";

const VIEWS: Record<PlanKind, (props: { id: string }) => ReactNode> = {
  BLOCKS: BlocksView,
  ALLOCATION: AllocationView,
  EXPANSION: ExpansionView,
  SERVICE: ServiceView,
};

export function PlanPage({ id }: { id: string }): ReactNode {
  const query = useQuery(PlanDocument, { variables: { id } });
  return (
    <Loaded query={query}>
      {({ plan }) => (plan ? <Plan plan={plan} /> : <NotFoundPage what="plan" />)}
    </Loaded>
  );
}

function Plan({ plan }: { plan: NonNullable<PlanQuery["plan"]> }): ReactNode {
  const { id, timetableCode, violations } = plan;
  const View = VIEWS[plan.kind];
  const inForce = inForceBeside(plan, plan.network.plans.nodes);
  const hasBaseline = plan.headline[0].before !== null;
  return (
    <Page
      title={planName(plan)}
      badges={
        <>
          <StateBadge state={plan.state} />
          {plan.isStale && <Badge tone="warning">The network has changed since</Badge>}
        </>
      }
      lead={dotted(
        timetableCode && `Timetable ${timetableCode}`,
        `${plan.author}, ${formatMoment(plan.createdAt)}`,
        plan.note && `“${plan.note}”`,
      )}
      actions={
        <>
          {hasBaseline && (
            <NetworkLink className="button" page={`/compare/${id}`}>
              Compare with baseline
            </NetworkLink>
          )}
          {inForce && inForce.id !== id && (
            <NetworkLink className="button" page={`/compare/${id}/${inForce.id}`}>
              Compare with published
            </NetworkLink>
          )}
          <ExportButton plan={plan} />
          <PublishButton primary plan={plan} inForce={inForce} />
        </>
      }
    >
      <Verdict plan={plan} />
      {violations.length > 0 && (
        <Card title="Rules that it breaks">
          <Lines lines={violations.map(({ message }) => message)} />
        </Card>
      )}
      <View id={id} />
      <div className="halves">
        <Card title="Figures">
          <FigureTable figures={plan.headline} before={hasBaseline ? "Baseline" : null} after="Plan" />
        </Card>
        <Card title="In words">
          <Lines lines={[...plan.notes, ...plan.summary].filter((line) => line.trim() !== "")} />
        </Card>
      </div>
      <OptionsCard plan={plan} />
    </Page>
  );
}
