// The 0-1 model of Mathirajan and others, over chosen pairs of schedule and depot, with the side rules.
import { entryNode, type HousingProblem } from "../few-depots/housing-problem.js";
import type { LinearProgram } from "../lp/linear-program.js";
import { isMove, type AllocationProblem, type SideRule } from "./allocation-problem.js";

/** The depots open to each schedule that is in the model. */
export type Choices = Map<number, number[]>;

export class AllocationProgram {
  private readonly columns: { schedule: number; depot: number }[] = [];
  private readonly firstColumn = new Map<number, number>();

  /** A schedule with no choices stays where `settled` has it. Each one that a side rule names must have some. */
  constructor(
    private readonly program: LinearProgram,
    private readonly problem: AllocationProblem,
    private readonly choices: Choices,
    private readonly settled: Int32Array,
    costOf: (schedule: number, depot: number) => number,
  ) {
    for (const [schedule, depots] of choices) {
      const rows = [program.addRow({ lower: 1, upper: 1 })];
      this.firstColumn.set(schedule, this.columns.length);
      for (const depot of depots) {
        program.addColumn({ cost: costOf(schedule, depot), upper: 1, integer: true, rows });
        this.columns.push({ schedule, depot });
      }
    }
    for (const rule of problem.sideRules) this.addRule(rule);
  }

  addCapacities(relaxed: HousingProblem): void {
    const { depotOfNode } = relaxed.graph;
    const nodesOf = (schedule: number, depot: number): Set<number> =>
      new Set([depot, entryNode(relaxed, schedule, depot)]);
    const columnsAt = Array.from(depotOfNode, (): number[] => []);
    const taken = new Int32Array(depotOfNode.length);
    this.columns.forEach(({ schedule, depot }, column) => {
      for (const node of nodesOf(schedule, depot)) columnsAt[node].push(column);
    });
    this.settled.forEach((depot, schedule) => {
      if (!this.choices.has(schedule)) for (const node of nodesOf(schedule, depot)) taken[node]++;
    });
    for (const { from, lower, upper } of relaxed.outlets) {
      this.program.addRow({
        lower: lower - taken[from],
        upper: upper - taken[from],
        columns: columnsAt[from],
      });
    }
  }

  addMoveLimit(): void {
    const { problem } = this;
    if (problem.maxMoves === Infinity) return;
    const made = this.settled.filter(
      (depot, at) => !this.choices.has(at) && isMove(problem, at, depot),
    ).length;
    const columns = this.columns.flatMap(({ schedule, depot }, at) =>
      isMove(problem, schedule, depot) ? [at] : [],
    );
    this.program.addRow({ upper: problem.maxMoves - made, columns });
  }

  valuesOf(depotOfSchedule: Int32Array): number[] {
    return this.columns.map(({ schedule, depot }) => Number(depotOfSchedule[schedule] === depot));
  }

  depotsOf(values: Float64Array): Int32Array {
    const depotOfSchedule = this.settled.slice();
    this.columns.forEach(({ schedule, depot }, column) => {
      if (values[column] > 0.5) depotOfSchedule[schedule] = depot;
    });
    return depotOfSchedule;
  }

  private addRule({ kind, schedules, depot, count }: SideRule): void {
    const [first, ...others] = schedules;
    if (kind === "TOGETHER") {
      // As each schedule has one depot, following the first everywhere is sharing its depot.
      for (const at of this.choices.get(first) ?? []) this.addFollowers(first, others, at);
    } else if (kind === "IMPLIES") {
      this.addFollowers(first, others, depot);
    } else {
      const columns = schedules.flatMap((schedule) => this.columnOf(schedule, depot));
      this.program.addRow(kind === "AT_LEAST" ? { lower: count, columns } : { upper: count, columns });
    }
  }

  private addFollowers(leader: number, followers: number[], depot: number): void {
    const leading = this.columnOf(leader, depot);
    if (leading.length === 0) return;
    for (const follower of followers) {
      const columns = [...leading, ...this.columnOf(follower, depot)];
      this.program.addRow({ upper: 0, columns, coefficients: [1, -1] });
    }
  }

  /** Empty if the pair is not in the model. */
  private columnOf(schedule: number, depot: number): number[] {
    const offset = this.choices.get(schedule)!.indexOf(depot);
    return offset < 0 ? [] : [this.firstColumn.get(schedule)! + offset];
  }
}
