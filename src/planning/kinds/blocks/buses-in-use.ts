import { baselineBlocks } from "../../../check/blocks/baseline.js";
import type { BlocksSolution } from "../../../model/blocks.js";
import type { Seconds } from "../../../model/units.js";
import type { Db } from "../../../store/database.js";
import { readBlocks } from "../../../store/plans/block-rows.js";
import { loadSnapshot } from "../../../store/plans/snapshots.js";
import type { BlocksPlan, BlocksSnapshot } from "./types.js";

/** Each count is the most at once from `startSeconds` until the next step. */
export interface BusesInUse {
  startSeconds: Seconds;
  inService: number;
  inProgress: number;
  baselineInProgress: number | null;
}

type Span = [from: Seconds, until: Seconds];

const lastEnd = (spans: Span[]): Seconds => spans.reduce((last, [, until]) => Math.max(last, until), 0);

function peaksByStep(spans: Span[], stepSeconds: Seconds, steps: number): number[] {
  const events = spans.flatMap(([from, until]) => [
    [from, 1],
    [until, -1],
  ]);
  events.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  let next = 0;
  let count = 0;
  return Array.from({ length: steps }, (_, step) => {
    while (next < events.length && events[next][0] <= step * stepSeconds) count += events[next++][1];
    let peak = count;
    while (next < events.length && events[next][0] < (step + 1) * stepSeconds) {
      peak = Math.max(peak, (count += events[next++][1]));
    }
    return peak;
  });
}

/** From the day's first departure to its last arrival. A block is in progress between its own. */
export async function busesInUse(db: Db, plan: BlocksPlan, stepSeconds: Seconds): Promise<BusesInUse[]> {
  const inputs = await loadSnapshot<BlocksSnapshot>(db, plan.snapshotId);
  const times = new Map(
    inputs.trips.map((trip): [string, Span] => [trip.code, [trip.departsSeconds, trip.arrivesSeconds]]),
  );
  const tripSpans = ({ blocks }: BlocksSolution): Span[][] =>
    blocks.map(({ trips }) =>
      trips.flatMap(({ trip, retimeSeconds }): Span[] => {
        const span = times.get(trip);
        return span === undefined ? [] : [[span[0] + retimeSeconds, span[1] + retimeSeconds]];
      }),
    );
  const blockSpans = (blocks: Span[][]): Span[] =>
    blocks.filter((trips) => trips.length > 0).map((trips) => [trips[0][0], lastEnd(trips)]);

  const planned = tripSpans({ blocks: await readBlocks(db, plan.id) });
  const baseline = baselineBlocks(inputs);
  const unblocked = inputs.trips
    .filter(({ block }) => block === null)
    .map(({ code }) => times.get(code) as Span);
  const today = baseline === null ? [] : [...blockSpans(tripSpans(baseline)), ...unblocked];
  const series = [planned.flat(), blockSpans(planned), today];
  const steps = Math.ceil(lastEnd(series.flat()) / stepSeconds);
  const [inService, inProgress, inBaseline] = series.map((spans) => peaksByStep(spans, stepSeconds, steps));
  const first = inProgress.findIndex((count, step) => count + inBaseline[step] > 0);
  return inProgress
    .map((count, step) => ({
      startSeconds: step * stepSeconds,
      inService: inService[step],
      inProgress: count,
      baselineInProgress: baseline === null ? null : inBaseline[step],
    }))
    .slice(Math.max(first, 0));
}
