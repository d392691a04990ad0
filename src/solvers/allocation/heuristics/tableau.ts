import { entryNode, type HousingProblem } from "../../few-depots/housing-problem.js";
import { NO_DEPOT } from "../allocation-problem.js";

/** The transportation tableau that a heuristic fills in, one schedule at a time. */
export class Tableau {
  readonly depotCount: number;
  readonly depotOfSchedule: Int32Array;
  /** Places left, by node. */
  private readonly room: Float64Array;

  /** `values` is by schedule, then depot. Infinity bars a cell. */
  constructor(
    private readonly problem: HousingProblem,
    private readonly values: Float64Array,
  ) {
    this.depotCount = problem.graph.depotCount;
    this.depotOfSchedule = new Int32Array(problem.rowOfBus.length).fill(NO_DEPOT);
    this.room = new Float64Array(problem.graph.depotOfNode.length);
    for (const { from, upper } of problem.outlets) this.room[from] = upper;
  }

  value(schedule: number, depot: number): number {
    return this.values[schedule * this.depotCount + depot];
  }

  unplaced(): number[] {
    return [...this.depotOfSchedule.keys()].filter((schedule) => this.depotOfSchedule[schedule] === NO_DEPOT);
  }

  hasRoom(depot: number): boolean {
    return this.room[depot] > 0;
  }

  /** A closed cell never opens again. */
  isOpen(schedule: number, depot: number): boolean {
    return (
      this.depotOfSchedule[schedule] === NO_DEPOT &&
      this.room[depot] > 0 &&
      this.room[entryNode(this.problem, schedule, depot)] > 0 &&
      this.value(schedule, depot) < Infinity
    );
  }

  /** Says whether that closed cells of other schedules. */
  place(schedule: number, depot: number): boolean {
    const node = entryNode(this.problem, schedule, depot);
    this.depotOfSchedule[schedule] = depot;
    this.room[depot]--;
    if (node !== depot) this.room[node]--;
    return this.room[depot] === 0 || this.room[node] === 0;
  }
}
