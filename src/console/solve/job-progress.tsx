import { useEffect, useState, type ReactNode } from "react";
import type { JobPartsFragment as Job } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { formatGap } from "../plans/plan-badges.js";
import { amountOf } from "../plans/saving.js";
import { formatDuration } from "../text/times.js";
import { capitalised, dotted } from "../text/words.js";
import { Card } from "../ui/card.js";
import { Loading } from "../ui/loaded.js";
import { StepChart } from "../ui/step-chart.js";
import { Tile } from "../ui/tile.js";
import { objectiveUnitOf, type Question } from "./question.js";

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

interface JobProgressProps {
  job: Job;
  readings: Reading[];
  asked: Question;
}

export function JobProgress({ job, readings, asked }: JobProgressProps): ReactNode {
  const unit = objectiveUnitOf(asked);
  const limit = asked.timeLimitSeconds && `Limit: ${formatDuration(Number(asked.timeLimitSeconds))}`;
  const { objective, lowerBound, startedAt, phase } = job;
  const { currency } = useNetwork();
  const now = useNow();
  const secondsAt = (moment: number): number =>
    startedAt === null ? 0 : Math.max(0, moment - Date.parse(startedAt)) / 1000;
  const show = (value: number | null): string => (value === null ? "–" : amountOf(value, unit, currency));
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
        <Tile label="Gap" value={gap === null ? "–" : formatGap(gap)}>
          {gap === 0 ? "It is now settling ties, such as dead km" : "The most that searching on can gain"}
        </Tile>
        <Tile label="Time" value={formatDuration(Math.floor(secondsAt(now)))}>
          {dotted(phase && capitalised(phase), limit)}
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
              { label: "Best so far", look: "solid", values: known.map((reading) => reading.objective) },
              { label: "Lower bound", look: "dashed", values: known.map((reading) => reading.lowerBound) },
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
