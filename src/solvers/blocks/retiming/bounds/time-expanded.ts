// The time-expanded LP: a copy of each trip for each of its moves, of which the flow must run one in all.
import type { Highs } from "highs";
import type { Deadline } from "../../../deadline.js";
import { withProgram } from "../../../lp/linear-program.js";
import { FREE, type BlocksProblem } from "../../problem/problem.js";
import { subProblemOf } from "../../problem/sub-problem.js";
import { retimedProblem } from "../timed-plan.js";
import type { Windows } from "../tolerances.js";
import { shortenedProblem } from "./fleet-flow.js";
import { LineNetwork } from "./line-network.js";

/** Allows for the solver's tolerances before a bound is rounded up. */
const LP_SLACK = 1e-3;

/** Trips from `start` until before `end`, in the order of the timetable. */
export interface Stretch {
  start: number;
  end: number;
}

/**
 * The fewest buses that can run a stretch of the day, which is a bound for the whole. Returns 0 if time runs out,
 * and null without trying if the LP would have more columns than `mostColumns`.
 */
export function timeExpandedBound(
  highs: Highs,
  problem: BlocksProblem,
  windows: Windows,
  stretch: Stretch,
  limits: { mostColumns: number; deadline: Deadline },
): number | null {
  const trips = tripsAmong(problem, windows, stretch);
  const copies = trips.flatMap((trip) =>
    Array.from({ length: windows.latest[trip] - windows.earliest[trip] + 1 }, (_, index) => ({
      trip,
      move: windows.earliest[trip] + index,
    })),
  );
  const network = new LineNetwork(problemOfCopies(problem, copies), "anywhere", true);
  if (network.tails.length > limits.mostColumns) return null;
  return withProgram(highs, (program) => {
    for (let node = 0; node < network.nodeCount; node++) program.addRow({ lower: 0, upper: 0 });
    const isRequired = (trip: number): boolean => trip >= stretch.start && trip < stretch.end;
    const covers = new Map(
      trips.map((trip) => [trip, program.addRow({ lower: Number(isRequired(trip)), upper: 1 })]),
    );
    copies.forEach(({ trip }, copy) => {
      const rows = [network.startNode(copy), network.endNode(copy), covers.get(trip) ?? 0];
      program.addColumn({ cost: 0, rows, coefficients: [-1, 1, 1] });
    });
    network.tails.forEach((tail, arc) => {
      program.addColumn({
        cost: network.nights[arc],
        rows: [tail, network.heads[arc]],
        coefficients: [-1, 1],
      });
    });
    const { status, objective } = program.solve({
      algorithm: "interior-point",
      timeLimitSeconds: limits.deadline.remainingSeconds,
      highsOptions: { run_crossover: "off" },
    });
    return status === "optimal" ? Math.ceil(objective - LP_SLACK) : 0;
  });
}

/** The stretch's trips, and any other that a bus could run between two of them. */
function tripsAmong(problem: BlocksProblem, windows: Windows, { start, end }: Stretch): number[] {
  const { departs, arrives } = shortenedProblem(problem, windows).trips;
  const firstArrival = arrives.subarray(start, end).reduce((first, time) => Math.min(first, time));
  const lastDeparture = departs.subarray(start, end).reduce((last, time) => Math.max(last, time));
  return [...departs.keys()].filter(
    (trip) =>
      (trip >= start && trip < end) || (departs[trip] >= firstArrival && arrives[trip] <= lastDeparture),
  );
}

function problemOfCopies(problem: BlocksProblem, copies: { trip: number; move: number }[]): BlocksProblem {
  const copied = subProblemOf(
    problem,
    copies.map(({ trip }) => trip),
    [...problem.groups.keys()],
  ).problem;
  copied.trips.next.fill(FREE);
  copied.trips.previous.fill(FREE);
  return retimedProblem(
    copied,
    Int32Array.from(copies, ({ move }) => move),
  );
}
