// The exact measure of a plan at its retimed times. A search only ever keeps what this finds faultless.
import { METRES_PER_KM, type Metres } from "../../../model/units.js";
import { tripCost } from "../problem/links.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";
import { BusCounts } from "../rotations/bus-counts.js";
import { morningAfter, overdueBlocks } from "../rotations/rotation-cycles.js";
import { Connection, spreadNeed } from "./connection.js";
import { retimedProblem, type DayBlock, type TimedPlan } from "./timed-plan.js";
import type { Precedence } from "./tolerances.js";

/** What breaking a rule counts for, in minutes of lateness, where lateness does not measure it. */
export const FAULT_MINUTES = 30;
export const WRONG_GROUP_MINUTES = 10;
export const OVERDUE_MINUTES = 10;

export type Trouble = "connection" | "group" | "spread" | "range" | "maintenance" | "order" | "limit";

export interface Score {
  /** In minutes of lateness; 0 when every rule is kept. */
  violation: number;
  /** Each rule broken, and the index of the block at fault or NONE. */
  troubles: { trouble: Trouble; block: number }[];
  buses: number;
  unmaintained: number;
  movedTrips: number;
  movedMinutes: number;
  /** In the problem's cost units. */
  cost: number;
  deadMetres: Metres;
}

export interface ScoredPlan extends TimedPlan {
  score: Score;
}

export type Aim = "buses" | "unmaintained" | "movedTrips" | "movedMinutes" | "cost";

/** What makes one plan better than another, most important first. */
export function aimsOf({ options }: BlocksProblem): Aim[] {
  return options.objective === "fleet"
    ? ["buses", "unmaintained", "movedTrips", "movedMinutes", "cost"]
    : ["cost", "unmaintained", "movedTrips", "movedMinutes"];
}

export function compareRanks(first: number[], second: number[]): number {
  const index = first.findIndex((value, place) => value !== second[place]);
  return index < 0 ? 0 : first[index] - second[index];
}

export function isBetter(problem: BlocksProblem, first: Score, second: Score): boolean {
  const rankOf = (score: Score): number[] => [score.violation, ...aimsOf(problem).map((aim) => score[aim])];
  return compareRanks(rankOf(first), rankOf(second)) < 0;
}

/** A kilometre over the range counts as a minute. */
export function rangeViolation(metres: Metres, rangeMetres: Metres): number {
  return metres > rangeMetres ? 1 + (metres - rangeMetres) / METRES_PER_KM : 0;
}

export function scorePlan(problem: BlocksProblem, order: Precedence[], plan: TimedPlan): ScoredPlan {
  const { blocks, moves } = plan;
  const scorer = new Scorer(retimedProblem(problem, moves), blocks);
  const { score } = scorer;
  for (const index of blocks.keys()) scorer.addBlock(index);
  for (const move of moves) {
    if (move !== 0) score.movedTrips++;
    score.movedMinutes += Math.abs(move);
  }
  for (const { before, after, need } of order)
    scorer.blame("order", NONE, moves[before] + need - moves[after]);
  scorer.blame("limit", NONE, FAULT_MINUTES * new BusCounts(problem, blocks).excess);
  if (problem.options.maintenanceSeconds !== null) {
    score.unmaintained = blocks.filter(({ maintenanceAfter }) => maintenanceAfter === NONE).length;
    for (const index of overdueBlocks(blocks, problem.options.maintenanceEveryDays)) {
      scorer.blame("maintenance", index, OVERDUE_MINUTES);
    }
  }
  return { blocks, moves, score };
}

class Scorer {
  readonly score: Score;
  private readonly connection: Connection;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly blocks: DayBlock[],
  ) {
    this.connection = new Connection(problem);
    const nothing = { unmaintained: 0, movedTrips: 0, movedMinutes: 0, cost: 0, deadMetres: 0 };
    this.score = { violation: 0, troubles: [], buses: blocks.length, ...nothing };
  }

  blame(trouble: Trouble, block: number, minutes: number): void {
    if (minutes <= 0) return;
    this.score.violation += minutes;
    this.score.troubles.push({ trouble, block });
  }

  addBlock(index: number): void {
    const { problem, connection, score } = this;
    const { group, trips, next } = this.blocks[index];
    if (this.blocks[next].group !== group) this.blame("group", index, WRONG_GROUP_MINUTES);
    if (trips.length === 0) {
      score.cost += problem.groups[group].fixedCost;
      return;
    }
    const [first, last] = [trips[0], trips[trips.length - 1]];
    const deadBefore = score.deadMetres;
    const pullOut = this.addRun(index, connection.opening(group, first), 0).seconds;
    const pullIn = this.addRun(index, connection.closing(group, last), 0).seconds;
    const tripMetres = this.addTrips(index);
    this.addNight(index);
    this.blame("spread", index, spreadNeed(problem, first, last, pullOut + pullIn));
    const metres = tripMetres + score.deadMetres - deadBefore;
    this.blame("range", index, rangeViolation(metres, problem.groups[group].rangeMetres));
  }

  /** Returns their length. */
  private addTrips(index: number): Metres {
    const { problem, connection } = this;
    const { group, trips, maintenanceAfter } = this.blocks[index];
    let metres = 0;
    let before = NONE;
    for (const trip of trips) {
      const cost = tripCost(problem, group, trip);
      if (cost < Infinity) this.score.cost += cost;
      else this.blame("group", index, WRONG_GROUP_MINUTES);
      metres += problem.trips.metres[trip];
      if (before !== NONE) {
        if (before === maintenanceAfter) connection.viaMaintenance(group, before, trip, 0);
        else connection.byDay(group, before, trip);
        this.addRun(index, connection, connection.lateness(0));
      }
      before = trip;
    }
    return metres;
  }

  private addNight(index: number): void {
    const { connection } = this;
    const block = this.blocks[index];
    const last = block.trips[block.trips.length - 1];
    const { trip, nights } = morningAfter(this.blocks, block);
    const isMaintained = last === block.maintenanceAfter;
    if (isMaintained) connection.viaMaintenance(block.group, last, trip, nights);
    if (this.problem.options.overnight === "terminus") {
      if (!isMaintained) connection.overnight(block.group, last, trip, nights);
      this.addRun(index, connection, connection.lateness(0));
    } else if (isMaintained) this.blame("maintenance", index, connection.lateness(0));
  }

  private addRun(index: number, connection: Connection, lateness: number): Connection {
    this.score.cost += connection.cost;
    this.score.deadMetres += connection.metres;
    this.blame("connection", index, lateness + FAULT_MINUTES * connection.faults);
    return connection;
  }
}
