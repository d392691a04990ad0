import { withProgram, type LinearProgram, type LpResult } from "../lp/linear-program.js";
import type { Highs } from "../lp/load-highs.js";
import { modelCell, type CellModel } from "./cell-model.js";
import {
  emptyMix,
  total,
  valueOf,
  type Cell,
  type Goal,
  type Mix,
  type ServiceProblem,
  type ShiftProblem,
} from "./problem.js";

/** Lets a later goal keep an earlier one's value, whatever the rounding of its sum. */
const KEEP_TOLERANCE = 1e-5;
/** HiGHS's tolerances are absolute, so money is scaled until the dearest column costs this, in any currency. */
const DEAREST_COLUMN = 1000;

interface Attainment {
  value: number;
  lowerBound: number;
  proven: boolean;
}

/** One shift's integer program, minimised goal by goal: each keeps what the earlier ones attained. */
export class ShiftProgram {
  readonly attained = new Map<Goal, Attainment>();
  private readonly models: CellModel[];
  private readonly columns: { cell: Cell; mix: Mix }[];
  private readonly moneyUnit: number;
  private best: number[] | undefined;

  constructor(
    private readonly highs: Highs,
    private readonly problem: ServiceProblem,
    readonly part: ShiftProblem,
    goals: Goal[],
  ) {
    this.models = part.cells.map((cell) => modelCell(problem, cell, goals));
    this.columns = this.models.flatMap(({ cell, columns }) => columns.map((mix) => ({ cell, mix })));
    const dearest = this.columns.reduce(
      (most, { cell, mix }) => Math.max(most, valueOf("cost", cell, mix)),
      0,
    );
    this.moneyUnit = dearest / DEAREST_COLUMN || 1;
  }

  minimise(goal: Goal, timeLimitSeconds: number): LpResult["status"] {
    const costs = this.costsOf(goal);
    const earlierBound = this.attained.get(goal)?.lowerBound ?? 0;
    this.attained.delete(goal);
    const result = withProgram(this.highs, (program) => {
      this.build(program, costs);
      return program.solve({ timeLimitSeconds, start: this.best });
    });
    if (result.values.length > 0) this.best = Array.from(result.values, Math.round);
    const { best } = this;
    if (best === undefined) return result.status;
    const value = total(this.columns.map(({ cell, mix }, column) => valueOf(goal, cell, mix) * best[column]));
    const proven = result.status === "optimal";
    const lowerBound =
      goal === "cost" ? result.lowerBound * this.moneyUnit : Math.ceil(result.lowerBound - KEEP_TOLERANCE);
    this.attained.set(goal, {
      value,
      lowerBound: proven ? value : Math.min(value, Math.max(earlierBound, lowerBound)),
      proven,
    });
    return proven ? "optimal" : "feasible";
  }

  /** The fewest buses, of any types, that the fleet lacks. */
  missingBuses(timeLimitSeconds: number): LpResult {
    return withProgram(this.highs, (program) => {
      const fleetRows = this.build(
        program,
        this.columns.map(() => 0),
      );
      for (const row of fleetRows)
        program.addColumn({ cost: 1, integer: true, rows: [row], coefficients: [-1] });
      return program.solve({ timeLimitSeconds });
    });
  }

  mixes(): Map<Cell, Mix> {
    const mixes = new Map<Cell, Mix>();
    this.columns.forEach(({ cell, mix }, column) => {
      const times = this.best?.[column] ?? 0;
      if (times === 0) return;
      const sum = mixes.get(cell) ?? emptyMix(this.problem);
      for (const type of cell.allowed) {
        sum.trips[type] += times * mix.trips[type];
        sum.buses[type] += times * mix.buses[type];
      }
      sum.leftBehind += times * mix.leftBehind;
      mixes.set(cell, sum);
    });
    return mixes;
  }

  private costsOf(goal: Goal): number[] {
    return this.columns.map(({ cell, mix }) => valueOf(goal, cell, mix) / this.unitOf(goal));
  }

  private unitOf(goal: Goal): number {
    return goal === "cost" ? this.moneyUnit : 1;
  }

  /** Returns the rows that limit the fleet. */
  private build(program: LinearProgram, costs: number[]): number[] {
    for (const { columns: mixes, rows } of this.models) {
      const columns = mixes.map(() => program.addColumn({ cost: costs[program.columnCount], integer: true }));
      for (const row of rows) program.addRow({ ...row, columns });
    }
    const columns = [...this.columns.keys()];
    for (const [goal, { value }] of this.attained) {
      program.addRow({
        upper: value / this.unitOf(goal) + KEEP_TOLERANCE,
        columns,
        coefficients: this.costsOf(goal),
      });
    }
    return this.problem.types.flatMap(({ usable }, type) => {
      if (usable === Infinity) return [];
      return program.addRow({
        upper: usable,
        columns,
        coefficients: this.columns.map(({ mix }) => mix.buses[type]),
      });
    });
  }
}
