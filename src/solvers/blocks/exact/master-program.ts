import type { Deadline } from "../../deadline.js";
import type { LinearProgram } from "../../lp/linear-program.js";
import { blockCost } from "../problem/evaluate.js";
import type { BlocksProblem, GroupBlock } from "../problem/problem.js";
import type { BusRow, Decision, Scope } from "./restrictions.js";

/** The program is thinned when it has this many blocks for each trip. */
const BLOCKS_PER_TRIP = 5;

export interface MasterSolution {
  cost: number;
  /** Whether it leans on a stand-in, and so is no mix of real blocks. */
  incomplete: boolean;
  used: { block: GroupBlock; share: number }[];
  /** Trips' rows first, then bus rows. */
  prices: Float64Array;
}

interface BlockColumn {
  block: GroupBlock;
  key: string;
  open: boolean;
}

/**
 * The LP that covers each trip once with shares of known blocks. Dear stand-ins keep it feasible. Besides the fleet
 * limits it counts the whole fleet and each group, for the search to branch on.
 */
export class MasterProgram {
  /** Before any decision narrows them. */
  readonly busRows: BusRow[];
  private readonly standIns: number;
  private standInCost: number;
  private columns: BlockColumn[] = [];
  private readonly keys = new Set<string>();
  private boundsChanged = false;
  private reducedCosts: Float64Array = new Float64Array(0);

  /** Costs are passed to the program in multiples of `unit`, and a dear block costs about `blockScale`. */
  constructor(
    private readonly problem: BlocksProblem,
    private readonly program: LinearProgram,
    private readonly unit: number,
    blockScale: number,
  ) {
    const { count } = problem.trips;
    const all = [...problem.groups.keys()];
    const counted = [all, ...(all.length > 1 ? all.map((group) => [group]) : [])];
    this.busRows = [...counted.map((groups) => ({ groups, least: 0, most: count })), ...problem.limits];
    this.standInCost = 2 * blockScale;
    for (let trip = 0; trip < count; trip++) program.addRow({ lower: 1, upper: 1 });
    for (const { least, most } of this.busRows) program.addRow({ lower: least, upper: most });
    this.standIns = program.rowCount;
    for (let row = 0; row < this.standIns; row++)
      program.addColumn({ cost: this.standInCost / unit, rows: [row] });
  }

  /** Returns whether the block is new. It must keep the current restrictions. */
  add(block: GroupBlock): boolean {
    const key = `${block.group}:${block.trips.join()}`;
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    this.columns.push({ block, key, open: true });
    const busRows = [...this.busRows.keys()].filter((row) => this.busRows[row].groups.includes(block.group));
    const rows = [...block.trips, ...busRows.map((row) => this.problem.trips.count + row)];
    this.program.addColumn({ cost: blockCost(this.problem, block) / this.unit, rows });
    return true;
  }

  busRowsUnder(decisions: Decision[]): BusRow[] {
    const busRows = this.busRows.map((row) => ({ ...row }));
    for (const decision of decisions) {
      if (decision.on !== "buses") continue;
      const row = busRows[decision.row];
      [row.least, row.most] = [Math.max(row.least, decision.least), Math.min(row.most, decision.most)];
    }
    return busRows;
  }

  restrict({ restrictions, busRows }: Scope): void {
    this.columns.forEach((column, index) => {
      const open = restrictions.allow(column.block);
      if (open !== column.open) this.program.setColumnBounds(this.standIns + index, 0, open ? Infinity : 0);
      column.open = open;
    });
    busRows.forEach(({ least, most }, row) =>
      this.program.setRowBounds(this.problem.trips.count + row, least, most),
    );
    this.boundsChanged = true;
  }

  raiseStandInCost(): void {
    this.standInCost *= 10;
    for (let column = 0; column < this.standIns; column++)
      this.program.setCost(column, this.standInCost / this.unit);
  }

  /** Null if it was not solved in time. */
  solve(deadline: Deadline): MasterSolution | null {
    const algorithm = this.boundsChanged ? "dual-simplex" : "primal-simplex";
    this.boundsChanged = false;
    let result = this.program.solve({ algorithm, timeLimitSeconds: deadline.remainingSeconds });
    if (result.status !== "optimal" && !deadline.passed) {
      result = this.program.solve({
        algorithm: "interior-point",
        timeLimitSeconds: deadline.remainingSeconds,
      });
    }
    if (result.status !== "optimal") return null;
    const { values } = result;
    const used = this.columns.map(({ block }, index) => ({ block, share: values[this.standIns + index] }));
    this.reducedCosts = result.reducedCosts.subarray(this.standIns);
    return {
      cost: result.objective * this.unit,
      incomplete: values.subarray(0, this.standIns).some((value) => value > 1e-7),
      used: used.filter(({ share }) => share > 1e-7),
      prices: result.duals.map((dual) => dual * this.unit),
    };
  }

  /** Straight after a solve: drops the least promising half of the blocks, if there are too many. */
  thin(): void {
    const { columns, reducedCosts } = this;
    if (columns.length < BLOCKS_PER_TRIP * this.problem.trips.count + 200) return;
    const promise = reducedCosts.map((reduced, index) => (columns[index].open ? reduced : Math.abs(reduced)));
    const threshold = Math.max(1e-6, promise.toSorted()[columns.length >> 1]);
    const dropped = [...columns.keys()].filter((index) => promise[index] > threshold);
    for (const index of dropped) this.keys.delete(columns[index].key);
    this.program.removeColumns(dropped.map((index) => this.standIns + index));
    this.columns = columns.filter((_, index) => promise[index] <= threshold);
  }
}
