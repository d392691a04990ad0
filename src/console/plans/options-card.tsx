import type { ReactNode } from "react";
import type { PlanDetailsFragment } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { labelOf, OPTIONS } from "../solve/options.js";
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
  const { currency } = useNetwork();
  const given = optionsOf(plan);
  return (
    <Card
      title="Options"
      note={plan.method === "manual" ? "Made by hand" : `Solved in ${formatDuration(plan.solveMs / 1000)}`}
    >
      <dl className="facts">
        {Object.entries(OPTIONS[plan.kind]).map(([name, option]) => {
          const { choices, blank, main } = option;
          const value = given[name];
          const text = value == null ? blank : (choices?.[String(value)] ?? formatNumber(Number(value), 3));
          if (!main && text === (choices ? Object.values(choices)[0] : blank)) return null;
          return (
            <div key={name}>
              <dt className="muted">{labelOf(option, currency)}</dt>
              <dd>{text}</dd>
            </div>
          );
        })}
      </dl>
    </Card>
  );
}
