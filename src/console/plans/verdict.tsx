// What every plan opens with: what it needs, what it saves, how far from the best it may be, and what it breaks.
import type { ReactNode } from "react";
import type { PlanDetailsFragment as Plan } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { countOf, formatChange, formatMeasure, formatNumber, formatShare } from "../text/numbers.js";
import { dotted } from "../text/words.js";
import { Tile } from "../ui/tile.js";
import { KINDS } from "./kinds.js";
import { formatGap } from "./plan-badges.js";
import { amountOf, savingOf } from "./saving.js";

export function Verdict({ plan }: { plan: Plan }): ReactNode {
  const { currency } = useNetwork();
  const [first, second] = plan.headline;
  return (
    <div className="tiles">
      <SavingTile plan={plan} />
      <Tile label={first.label} value={formatMeasure(first.after, first.unit, currency)}>
        {second.label}: {formatMeasure(second.after, second.unit, currency)}
        {second.difference ? ` (${formatChange(second.difference, second.unit, currency)})` : ""}
      </Tile>
      <GapTile plan={plan} />
      <ViolationsTile plan={plan} />
    </div>
  );
}

function SavingTile({ plan }: { plan: Plan }): ReactNode {
  const { currency } = useNetwork();
  const label = "Saving against the baseline";
  const [figure] = plan.headline;
  const { before, difference, unit } = figure;
  if (before === null || difference === null) {
    return (
      <Tile label={label} value="No baseline">
        {KINDS[plan.kind].noBaseline}
      </Tile>
    );
  }
  const isSound = plan.status !== "VIOLATES_RULES";
  const yearly = "saving" in plan ? plan.saving?.yearlyMoney : null;
  return (
    <Tile
      label={label}
      value={savingOf(figure, currency)!}
      tone={difference > 0 || !isSound ? "warning" : difference < 0 ? "good" : "plain"}
    >
      {dotted(
        `Today: ${amountOf(before, unit, currency)}`,
        before > 0 &&
          difference !== 0 &&
          `${formatShare(Math.abs(difference) / before, 1)} ${difference < 0 ? "saved" : "more"}`,
        (yearly ?? 0) > 0 && `worth ${formatMeasure(yearly, "money", currency)} a year`,
        !isSound && "but this plan breaks rules",
      )}
    </Tile>
  );
}

function GapTile({ plan }: { plan: Plan }): ReactNode {
  const { currency } = useNetwork();
  const label = "Gap to the best possible";
  if (plan.status === "OPTIMAL")
    return (
      <Tile label={label} value="Optimal" tone="good">
        Proven: no plan within the rules is better
      </Tile>
    );
  if (plan.gap === null || plan.lowerBound === null) {
    const cause =
      plan.status === "VIOLATES_RULES" ? "A plan that breaks rules has no gap" : "Its method proves no bound";
    return (
      <Tile label={label} value="Unknown">
        {cause}
      </Tile>
    );
  }
  const { unit } = plan.headline[0];
  const isFleetLeast = plan.gap === 0 && unit === "buses";
  const deadKmGap =
    "deadKm" in plan && plan.deadKmLowerBound !== null ? 1 - plan.deadKmLowerBound / plan.deadKm : 0;
  return (
    <Tile label={label} value={formatGap(plan.gap)}>
      {isFleetLeast && deadKmGap > 0
        ? `Fewest buses; dead km within ${formatGap(deadKmGap)}`
        : `No plan beats ${amountOf(plan.lowerBound, unit, currency)}`}
    </Tile>
  );
}

function ViolationsTile({ plan }: { plan: Plan }): ReactNode {
  const count = plan.violations.length;
  const today = "baseline" in plan ? plan.baseline?.violationCount : 0;
  if (count > 0)
    return (
      <Tile label="Violations" value={formatNumber(count)} tone="bad">
        It cannot be published
      </Tile>
    );
  return (
    <Tile label="Violations" value="None" tone="good">
      {today ? `The baseline has ${countOf(today, "violation")}` : "It passed the independent checker"}
    </Tile>
  );
}
