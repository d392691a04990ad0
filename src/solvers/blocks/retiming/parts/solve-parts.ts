import type { Deadline } from "../../../deadline.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { localRunner, threadRunner, threadsFor, type PartRunner, type PartTask } from "./part-runner.js";
import type { PartResult } from "./part-solver.js";
import type { Part } from "./split-parts.js";

/** Of the time, for giving every part a plan. Most need far less, and leave the rest for improving. */
const SHARE_FOR_BEGINNING = 0.5;
/** A thread's first part also pays for starting it, and a bound that is cut short stays weak. */
const LEAST_SECONDS_TO_BEGIN = 5;

export interface PartsSearch {
  /** `shrink` seeks only the fewest buses. */
  goal: "improve" | "shrink";
  /** By part: the results of a search with smaller tolerances, to start from. */
  earlier?: PartResult[];
  threads?: number;
  /** Is called only once every part has a plan. */
  onImproved?(results: PartResult[]): void;
}

interface Round {
  runners: PartRunner[];
  parts: Part[];
  /** The indices of the parts to work on. */
  wanted: number[];
  stage: PartTask["stage"];
}

/** Gives every part a plan, with a second try for those that need it, and then improves each. */
export async function solveParts(
  problem: BlocksProblem,
  parts: Part[],
  deadline: Deadline,
  { goal, earlier = [], threads = threadsFor(problem, parts), onImproved }: PartsSearch,
): Promise<PartResult[]> {
  const runners =
    threads > 1 ? Array.from({ length: threads }, () => threadRunner(problem)) : [localRunner(parts)];
  try {
    const all = [...parts.keys()];
    const round = { runners, parts };
    let begun = await runRound(
      { ...round, wanted: all, stage: "begin" },
      earlier,
      deadline.share(SHARE_FOR_BEGINNING),
    );
    if (!begun.some(({ refusal }) => refusal?.isProven)) {
      const wanted = all.filter((part) => begun[part].plan === null);
      begun = await runRound({ ...round, wanted, stage: "begin" }, begun, deadline);
    }
    if (begun.some(({ plan }) => plan === null)) return begun;
    onImproved?.(begun);
    return await runRound({ ...round, wanted: all, stage: goal }, begun, deadline, onImproved);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

/** A part's share of the time left is its share of the trips not yet done, so unused time passes to later parts. */
async function runRound(
  { runners, parts, wanted, stage }: Round,
  known: PartResult[],
  deadline: Deadline,
  onImproved?: (results: PartResult[]) => void,
): Promise<PartResult[]> {
  const results = [...known];
  const queue = wanted.values();
  let partsLeft = wanted.length;
  let tripsLeft = wanted.reduce((sum, part) => sum + parts[part].selection.trips.length, 0);
  const work = async (runner: PartRunner): Promise<void> => {
    for (const part of queue) {
      const { selection } = parts[part];
      const share =
        partsLeft <= runners.length ? 1 : Math.min(1, (runners.length * selection.trips.length) / tripsLeft);
      const least = stage === "begin" ? Math.min(LEAST_SECONDS_TO_BEGIN, deadline.remainingSeconds) : 0;
      const endsAtMs = Date.now() + 1000 * Math.max(least, share * deadline.remainingSeconds);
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
