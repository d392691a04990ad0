import { useEffect, useState, type ReactNode } from "react";
import type { JobPartsFragment as Job } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { formatMeasure, formatShare } from "../text/numbers.js";
import { formatDuration } from "../text/times.js";
import { Card } from "../ui/card.js";
import { Loading } from "../ui/loaded.js";
import { StepChart } from "../ui/step-chart.js";
import { Tile } from "../ui/tile.js";

export interface Reading extends Pick<Job, "objective" | "lowerBound"> {
  /** When this page heard of it, in milliseconds since 1970. */
  at: number;
}

const TICK_MS = 500;

function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}

export function JobProgress({
  job,
  readings,
  unit,
}: {
  job: Job;
  readings: Reading[];
  unit: string;
}): ReactNode {
  const { objective, lowerBound, startedAt, phase } = job;
  const { currency } = useNetwork();
  const now = useNow();
  const secondsAt = (moment: number): number =>
    startedAt === null ? 0 : Math.max(0, moment - Date.parse(startedAt)) / 1000;
  const counted = unit === "buses" || unit === "trips" ? ` ${unit}` : "";
  const show = (value: number | null): string =>
    formatMeasure(value, unit, currency) + (value === null ? "" : counted);
  const gap = objective && lowerBound !== null ? Math.max(0, 1 - lowerBound / objective) : null;
  const known = readings.filter((reading) => (reading.objective ?? reading.lowerBound) !== null);
  return (
    <>
      <div className="tiles">
        <Tile label="Best so far" value={show(objective)}>
          What you keep if you stop now
        </Tile>
        <Tile label="Lower bound" value={show(lowerBound)}>
          No plan can do better
        </Tile>
        <Tile label="Gap" value={formatShare(gap, 2)}>
          {gap === 0 ? "It is now settling ties, such as dead km" : "The most that searching on can gain"}
        </Tile>
        <Tile label="Time" value={formatDuration(Math.floor(secondsAt(now)))}>
          {phase && `Now: ${phase}`}
        </Tile>
      </div>
      <Card title="Value and bound">
        {known.length === 0 ? (
          <Loading>Looking for a first plan…</Loading>
        ) : (
          <StepChart
            summary={`The best value is ${show(objective)}, and the lower bound ${show(lowerBound)}.`}
            times={known.map(({ at }) => secondsAt(at))}
            end={Math.max(secondsAt(now), secondsAt(known.at(-1)!.at)) + 1}
            series={[
              { label: "Lower bound", look: "dashed", values: known.map((reading) => reading.lowerBound) },
              { label: "Best so far", look: "solid", values: known.map((reading) => reading.objective) },
            ]}
            fromZero={false}
            timeUnit={1}
            formatTime={formatDuration}
          />
        )}
      </Card>
    </>
  );
}
