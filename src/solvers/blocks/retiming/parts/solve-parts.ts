import type { Deadline } from "../../../deadline.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { localRunner, threadRunner, threadsFor, type PartRunner, type PartTask } from "./part-runner.js";
import type { PartResult } from "./part-solver.js";
import type { Part } from "./split-parts.js";

/** Of the time, for giving every part a plan. Most need far less, and leave the rest for improving. */
const SHARE_FOR_BEGINNING = 0.5;

export interface PartsSearch {
  /** `shrink` seeks only the fewest buses. */
  goal: "improve" | "shrink";
  /** By part: the results of a search with smaller tolerances, to start from. */
  earlier?: PartResult[];
  threads?: number;
  /** Is called only once every part has a plan. */
  onImproved?(results: PartResult[]): void;
}

/** Gives every part a plan, and then improves each. It stops early if one has none. */
export async function solveParts(
  problem: BlocksProblem,
  parts: Part[],
  deadline: Deadline,
  { goal, earlier = [], threads = threadsFor(problem, parts), onImproved }: PartsSearch,
): Promise<PartResult[]> {
  const runners =
    threads > 1 ? Array.from({ length: threads }, () => threadRunner(problem)) : [localRunner(parts)];
  try {
    const begun = await runRound(runners, parts, "begin", earlier, deadline.share(SHARE_FOR_BEGINNING));
    if (begun.some(({ plan }) => plan === null)) return begun;
    onImproved?.(begun);
    return await runRound(runners, parts, goal, begun, deadline, onImproved);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

/** A part's share of the time left is its share of the trips not yet done, so unused time passes to later parts. */
async function runRound(
  runners: PartRunner[],
  parts: Part[],
  stage: PartTask["stage"],
  known: PartResult[],
  deadline: Deadline,
  onImproved?: (results: PartResult[]) => void,
): Promise<PartResult[]> {
  const results = [...known];
  const queue = parts.entries();
  let partsLeft = parts.length;
  let tripsLeft = parts.reduce((sum, { selection }) => sum + selection.trips.length, 0);
  const work = async (runner: PartRunner): Promise<void> => {
    for (const [part, { selection }] of queue) {
      const share =
        partsLeft <= runners.length ? 1 : Math.min(1, (runners.length * selection.trips.length) / tripsLeft);
      const endsAtMs = Date.now() + 1000 * share * deadline.remainingSeconds;
      results[part] = await runner.run({ part, stage, known: known.at(part) ?? null, endsAtMs }, (result) => {
        results[part] = result;
        onImproved?.(results);
      });
      partsLeft--;
      tripsLeft -= selection.trips.length;
    }
  };
  await Promise.all(runners.map(work));
  return results;
}
