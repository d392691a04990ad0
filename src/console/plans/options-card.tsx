import type { ReactNode } from "react";
import type { PlanDetailsFragment } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { isDefault, labelOf, OPTIONS, type OptionField } from "../solve/options.js";
import { writeQuestion } from "../solve/question.js";
import { formatNumber } from "../text/numbers.js";
import { formatDuration } from "../text/times.js";
import { Card } from "../ui/card.js";

function optionsOf(plan: PlanDetailsFragment): Record<string, string | number | boolean | null | undefined> {
  if ("blocksOptions" in plan) return plan.blocksOptions;
  if ("allocationOptions" in plan) return plan.allocationOptions;
  return "expansionOptions" in plan ? plan.expansionOptions : plan.serviceOptions;
}

/** The options of the short form, and any other that is not at its default. */
export function OptionsCard({ plan }: { plan: PlanDetailsFragment }): ReactNode {
  const { currency, mayPlan } = useNetwork();
  const given = optionsOf(plan);
  const question = writeQuestion({ kind: plan.kind, timetableId: plan.timetable?.id, ...given });
  const shown = Object.entries(OPTIONS[plan.kind]).filter(
    ([name, option]) => option.main || !isDefault(option, given[name]),
  );
  return (
    <Card
      title="Options"
      note={plan.method === "manual" ? "Made by hand" : `Solved in ${formatDuration(plan.solveMs / 1000)}`}
      tools={mayPlan && <NetworkLink page={`/solve/${question}`}>Change and solve again</NetworkLink>}
    >
      <dl className="facts">
        {shown.map(([name, option]) => (
          <div key={name}>
            <dt className="muted">{labelOf(option, currency)}</dt>
            <dd>{describeValue(option, given[name])}</dd>
          </div>
        ))}
        {given.nearPlanId && (
          <div>
            <dt className="muted">Stays near</dt>
            <dd>
              <NetworkLink page={`/plans/${given.nearPlanId}`}>An earlier plan</NetworkLink>
            </dd>
          </div>
        )}
      </dl>
    </Card>
  );
}

function describeValue({ choices, blank }: OptionField, value: unknown): string | undefined {
  return value == null ? blank : (choices?.[String(value)] ?? formatNumber(Number(value), 3));
}
