// Side rules and the limit on moves go to HiGHS. The flow's reduced costs say which few pairs it needs to see.
import type { Deadline } from "../deadline.js";
import { withProgram } from "../lp/linear-program.js";
import { loadHighs, type Highs } from "../lp/load-highs.js";
import {
  keepsSideRules,
  measureAllocation,
  metreWeight,
  pairCost,
  schedulesInRules,
  weighedCost,
  type Allocation,
  type AllocationProblem,
} from "./allocation-problem.js";
import { AllocationProgram, type Choices } from "./allocation-program.js";
import { choosePairs } from "./choose-pairs.js";
import { holdSchedules, houseSchedules, type Found, type Search } from "./flow-allocation.js";
import type { Relaxation } from "./move-charge.js";

const FIRST_PAIRS = 500;
const WIDENING = 4;
/** HiGHS has 2 GiB. */
const MOST_PAIRS = 512_000;
/** Up to this many pairs, the schedules that rules name keep all their depots. */
const MOST_UNRESTRICTED_PAIRS = 100_000;

export async function enforceRules(
  problem: AllocationProblem,
  relaxation: Relaxation,
  deadline: Deadline,
  improved: (found: Found) => void,
): Promise<Search> {
  const search = new RuleSearch(problem, relaxation, deadline, improved);
  search.offer(relaxation.withinLimit);
  if (!search.finished) search.run(await loadHighs());
  return search.result();
}

class RuleSearch {
  private best: Allocation | null = null;
  private lowerBound: number;
  private readonly named: number[];
  private readonly settled: Int32Array;
  private readonly weight: number;

  constructor(
    private readonly problem: AllocationProblem,
    private readonly relaxation: Relaxation,
    private readonly deadline: Deadline,
    private readonly improved: (found: Found) => void,
  ) {
    this.lowerBound = relaxation.lowerBound;
    this.named = schedulesInRules(problem);
    this.settled = relaxation.housing.depotOfBus();
    this.weight = metreWeight(problem);
  }

  get finished(): boolean {
    return this.lowerBound >= this.bestCost || this.deadline.passed;
  }

  private get bestCost(): number {
    return this.best === null ? Infinity : weighedCost(this.problem, this.best);
  }

  offer(allocation: Allocation): void {
    if (!keepsSideRules(this.problem, allocation) || weighedCost(this.problem, allocation) >= this.bestCost)
      return;
    this.best = allocation;
    this.improved({ allocation, lowerBound: Math.min(this.lowerBound, this.bestCost) });
  }

  result(): Search {
    if (this.best === null) return this.lowerBound === Infinity ? "infeasible" : "not-found";
    return { allocation: this.best, lowerBound: Math.min(this.lowerBound, this.bestCost) };
  }

  /** An allocation either uses only the chosen pairs, and HiGHS bounds it, or pays for one that was left out. */
  run(highs: Highs): void {
    const fewNamed = this.named.length * this.problem.depots.length <= MOST_UNRESTRICTED_PAIRS;
    const unrestricted = fewNamed ? this.named : [];
    if (unrestricted.length > 0) this.lowerBound += this.placeNamedSchedules(highs);
    const floor = this.lowerBound;
    for (let mostPairs = FIRST_PAIRS; !this.finished && mostPairs <= MOST_PAIRS; mostPairs *= WIDENING) {
      const uselessFrom = this.bestCost - floor;
      const { choices, leastLeftOut } = choosePairs({
        housing: this.relaxation.housing,
        unrestricted: new Set(unrestricted),
        required: new Set(this.named),
        kept: this.best?.depotOfSchedule ?? this.settled,
        uselessFrom,
        mostPairs,
      });
      const boundWithin = this.solveWithin(highs, choices);
      this.lowerBound = Math.max(this.lowerBound, Math.min(boundWithin, floor + leastLeftOut));
      if (leastLeftOut === uselessFrom) return;
    }
  }

  /**
   * Keeps the rules at the least reduced cost, as if depots had no limits, and lets the flow make room.
   * Returns that cost, which every allocation pays.
   */
  private placeNamedSchedules(highs: Highs): number {
    const { problem, named, weight } = this;
    const { housing, moveCharge } = this.relaxation;
    const openTo = (schedule: number): number[] =>
      [...problem.depots.keys()].filter((depot) => housing.reducedCost(schedule, depot) < Infinity);
    const choices: Choices = new Map(named.map((schedule) => [schedule, openTo(schedule)]));
    return withProgram(highs, (program) => {
      const costOf = (schedule: number, depot: number): number =>
        housing.reducedCost(schedule, depot) / weight;
      const model = new AllocationProgram(program, problem, choices, this.settled, costOf);
      const result = program.solve({ timeLimitSeconds: this.deadline.remainingSeconds / 4 });
      if (result.values.length > 0) {
        const roomMade = houseSchedules(
          holdSchedules(problem, named, model.depotsOf(result.values)),
          moveCharge,
        );
        if (roomMade !== null) this.offer(measureAllocation(problem, roomMade.depotOfBus()));
      }
      return Math.max(0, Math.floor(result.lowerBound * weight));
    });
  }

  /** Returns a bound on the allocations that use only these pairs. */
  private solveWithin(highs: Highs, choices: Choices): number {
    const { problem, settled, weight } = this;
    // Counting from the flow's cost keeps the objective small beside HiGHS's tolerances.
    const origin = weighedCost(problem, measureAllocation(problem, settled));
    return withProgram(highs, (program) => {
      const model = new AllocationProgram(
        program,
        problem,
        choices,
        settled,
        (schedule, depot) =>
          (pairCost(problem, schedule, depot) - pairCost(problem, schedule, settled[schedule])) / weight,
      );
      model.addCapacities(this.relaxation.housing.problem);
      model.addMoveLimit();
      const offer = (values: Float64Array): void =>
        this.offer(measureAllocation(problem, model.depotsOf(values)));
      const result = program.solve({
        timeLimitSeconds: this.deadline.remainingSeconds,
        absoluteGap: 0.5 / weight,
        start: this.best === null ? undefined : model.valuesOf(this.best.depotOfSchedule),
        onImproved: ({ values }) => offer(values),
      });
      if (result.values.length > 0) offer(result.values);
      if (result.status !== "optimal") return Math.floor(origin + result.lowerBound * weight);
      return weighedCost(problem, measureAllocation(problem, model.depotsOf(result.values)));
    });
  }
}
