import type { ReactNode } from "react";
import type { PlanHeadFragment as Plan, PlanInForceFragment } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { ExportButton } from "../plans/export-button.js";
import { planName } from "../plans/kinds.js";
import { Quality, StateBadge } from "../plans/plan-badges.js";
import { inForceBeside, PublishButton } from "../plans/publish-button.js";
import { amountOf, savingOf } from "../plans/saving.js";
import { formatMoment } from "../text/times.js";
import { dotted } from "../text/words.js";
import { Table } from "../ui/table.js";

interface VersionTableProps {
  plans: Plan[];
  published: PlanInForceFragment[];
  ticked: Plan[];
  onTick(plan: Plan, isTicked: boolean): void;
}

export function VersionTable({ plans, published, ticked, onTick }: VersionTableProps): ReactNode {
  const { currency } = useNetwork();
  const tickBox = (plan: Plan): ReactNode => (
    <input
      type="checkbox"
      aria-label={`Compare ${planName(plan)}`}
      checked={ticked.some(({ id }) => id === plan.id)}
      onChange={({ target }) => onTick(plan, target.checked)}
    />
  );
  const name = (plan: Plan): ReactNode => (
    <>
      <NetworkLink page={`/plans/${plan.id}`}>{planName(plan)}</NetworkLink>
      <small className="muted">{dotted(plan.timetableCode, plan.note)}</small>
    </>
  );
  const result = ({ headline: [{ after, unit, label }] }: Plan): ReactNode => (
    <>
      <strong>{amountOf(after ?? 0, unit, currency)}</strong>
      {label.toLowerCase() !== unit && <small className="muted">{label}</small>}
    </>
  );
  const made = ({ createdAt, author }: Plan): ReactNode => (
    <>
      {formatMoment(createdAt)}
      <small className="muted">{author}</small>
    </>
  );
  const actions = (plan: Plan): ReactNode => (
    <div className="row actions">
      <PublishButton plan={plan} inForce={inForceBeside(plan, published)} />
      <ExportButton plan={plan} />
    </div>
  );
  return (
    <Table
      label="Versions"
      rows={plans}
      keyOf={({ id }) => id}
      columns={[
        { head: "Compare", unlabelled: true, cell: tickBox },
        { head: "Plan", cell: name },
        { head: "State", cell: ({ state }) => <StateBadge state={state} /> },
        { head: "Result", cell: result },
        { head: "Against the baseline", cell: ({ headline }) => savingOf(headline[0], currency) ?? "–" },
        { head: "Quality", cell: (plan) => <Quality plan={plan} /> },
        { head: "Made", cell: made },
        { head: "Actions", unlabelled: true, cell: actions },
      ]}
    />
  );
}
