import type { ReactNode } from "react";
import type { BusesInUseStepFragment as Step } from "../generated/api.js";
import { formatNumber } from "../text/numbers.js";
import { formatClock, HOUR } from "../text/times.js";
import { Card } from "../ui/card.js";
import { StepChart, type Series } from "../ui/step-chart.js";

export function BusesInUseCard({ steps }: { steps: Step[] }): ReactNode {
  if (steps.length === 0) return null;
  const times = steps.map(({ startSeconds }) => startSeconds);
  const all: Series[] = [
    { label: "This plan", look: "solid", values: steps.map((step) => step.inProgress) },
    { label: "Baseline", look: "dashed", values: steps.map((step) => step.baselineInProgress) },
    { label: "On a trip", look: "filled", values: steps.map((step) => step.inService) },
  ];
  const series = all.filter(({ values }) => values[0] !== null);
  const peaks = series.map(({ label, values }) => {
    const peak = Math.max(...(values as number[]));
    return `${label}: at most ${formatNumber(peak)}, at ${formatClock(times[values.indexOf(peak)])}.`;
  });
  return (
    <Card title="Buses in use" note="From a block's first departure to its last arrival">
      <StepChart
        summary={peaks.join(" ")}
        times={times}
        end={times.at(-1)! + (times.length > 1 ? times[1] - times[0] : HOUR)}
        series={series}
        fromZero
        timeUnit={HOUR}
        formatTime={formatClock}
      />
    </Card>
  );
}
