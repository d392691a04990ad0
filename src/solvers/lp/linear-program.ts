import type { CallbackData, Highs, HighsCallbackMap, Model, OptionValue } from "highs";
import { PendingEntries } from "./pending-entries.js";

/** Coefficients default to 1. A repeated index adds up. */
export interface Column {
  cost: number;
  /** Default 0. */
  lower?: number;
  /** Default unlimited. */
  upper?: number;
  integer?: boolean;
  rows?: ArrayLike<number>;
  coefficients?: ArrayLike<number>;
}

/** A missing bound is no bound. */
export interface Row {
  lower?: number;
  upper?: number;
  columns?: ArrayLike<number>;
  coefficients?: ArrayLike<number>;
}

export interface LpSettings {
  timeLimitSeconds?: number;
  /** Simplex continues from the last basis. `interior-point` is faster on a large first solve. */
  algorithm?: "dual-simplex" | "primal-simplex" | "interior-point";
  /** A MIP stops within either gap of its bound. By default it runs to a proof. */
  absoluteGap?: number;
  relativeGap?: number;
  /** A MIP's first solution, with a value for each column. */
  start?: ArrayLike<number>;
  onImproved?(improvement: { values: Float64Array; objective: number; lowerBound: number }): void;
  /** HiGHS's own options, for this solve alone. */
  highsOptions?: Record<string, OptionValue>;
}

export interface LpResult {
  /** `feasible` and `unknown` mean that a limit ended the solve, with and without a solution. */
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  /** Infinity without a solution. */
  objective: number;
  /** −Infinity when nothing is proven. */
  lowerBound: number;
  /** By column; empty without a solution. */
  values: Float64Array;
  /** By row, for an optimal LP: a column's reduced cost is its cost less the sum of coefficient × dual. */
  duals: Float64Array;
  reducedCosts: Float64Array;
}

const NONE = new Float64Array(0);
const SIMPLEX_STRATEGY = { "dual-simplex": 1, "primal-simplex": 4, "interior-point": 1 };

/** A minimising LP or MIP that may grow between solves. It lives in WebAssembly memory, so dispose of it. */
export class LinearProgram {
  rowCount = 0;
  columnCount = 0;
  private readonly model: Model;
  private readonly integers = new Set<number>();
  private newRows: Row[] = [];
  private newColumns: Column[] = [];
  private readonly rowEntries = new PendingEntries("csr");
  private readonly columnEntries = new PendingEntries("csc");

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
  }

  addColumn(column: Column): number {
    const { rows = [], coefficients } = column;
    for (let entry = 0; entry < rows.length; entry++) {
      this.columnEntries.add(this.newColumns.length, rows[entry], coefficients?.[entry] ?? 1);
    }
    if (column.integer) this.integers.add(this.columnCount);
    this.newColumns.push({ cost: column.cost, lower: column.lower, upper: column.upper });
    return this.columnCount++;
  }

  addRow(row: Row): number {
    const { columns = [], coefficients } = row;
    const firstNewColumn = this.columnCount - this.newColumns.length;
    for (let entry = 0; entry < columns.length; entry++) {
      const [column, value] = [columns[entry], coefficients?.[entry] ?? 1];
      if (column < firstNewColumn) this.rowEntries.add(this.newRows.length, column, value);
      else this.columnEntries.add(column - firstNewColumn, this.rowCount, value);
    }
    this.newRows.push({ lower: row.lower, upper: row.upper });
    return this.rowCount++;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.flush();
    this.model.changeColBounds(column, lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.flush();
    this.model.changeRowBounds(row, lower, upper);
  }

  setCost(column: number, cost: number): void {
    this.flush();
    this.model.changeColCost(column, cost);
  }

  /** For an LP. `columns` must ascend, and later columns move down. The basis survives if none was in it. */
  removeColumns(columns: number[]): void {
    this.flush();
    if (columns.length > 0) this.model.deleteCols({ kind: "set", indices: columns });
    this.columnCount -= columns.length;
  }

  solve(settings: LpSettings = {}): LpResult {
    if (this.columnCount === 0) return this.solveWithoutColumns();
    this.flush();
    this.configure(settings);
    if (settings.start !== undefined) this.model.setSolution({ colValue: Float64Array.from(settings.start) });
    const { modelStatus } = this.model.run(callbacksOf(settings));
    const statuses = this.highs.constants.modelStatus;
    if (modelStatus === statuses.unbounded) throw new Error("The linear program is unbounded.");
    if (modelStatus === statuses.infeasible || modelStatus === statuses.unboundedOrInfeasible) {
      return withoutSolution("infeasible", Infinity);
    }
    return this.readResult(modelStatus === statuses.optimal);
  }

  dispose(): void {
    this.model.dispose();
  }

  private solveWithoutColumns(): LpResult {
    this.flush();
    const { rowLower, rowUpper } = this.model.getLp();
    if (rowLower.some((lower, row) => lower > 0 || rowUpper[row] < 0)) {
      return withoutSolution("infeasible", Infinity);
    }
    return { ...withoutSolution("optimal", 0), objective: 0, duals: new Float64Array(this.rowCount) };
  }

  private flush(): void {
    const { newRows, newColumns, model } = this;
    const firstNewColumn = this.columnCount - newColumns.length;
    if (newRows.length > 0) {
      model.addRows({
        lower: Float64Array.from(newRows, (row) => row.lower ?? -Infinity),
        upper: Float64Array.from(newRows, (row) => row.upper ?? Infinity),
        matrix: this.rowEntries.take(newRows.length, firstNewColumn),
      });
      this.newRows = [];
    }
    if (newColumns.length === 0) return;
    model.addCols({
      cost: Float64Array.from(newColumns, (column) => column.cost),
      lower: Float64Array.from(newColumns, (column) => column.lower ?? 0),
      upper: Float64Array.from(newColumns, (column) => column.upper ?? Infinity),
      matrix: this.columnEntries.take(newColumns.length, this.rowCount),
    });
    this.newColumns = [];
    if (this.integers.size === 0) return;
    const range = { kind: "range", from: firstNewColumn, to: this.columnCount - 1 } as const;
    const types = Int32Array.from(newColumns, (_, index) =>
      Number(this.integers.has(firstNewColumn + index)),
    );
    model.changeColsIntegrality(range, types);
  }

  private configure({ algorithm = "dual-simplex", ...settings }: LpSettings): void {
    const { model } = this;
    model.options.reset();
    // HiGHS counts its time limit over all runs of a model.
    model.zeroAllClocks();
    model.options.set({
      output_flag: false,
      time_limit: Math.min(1e9, Math.max(1e-3, settings.timeLimitSeconds ?? Infinity)),
      solver: algorithm === "interior-point" && this.integers.size === 0 ? "ipm" : "choose",
      simplex_strategy: SIMPLEX_STRATEGY[algorithm],
      mip_abs_gap: settings.absoluteGap ?? 1e-6,
      mip_rel_gap: settings.relativeGap ?? 0,
      ...settings.highsOptions,
    });
  }

  private readResult(optimal: boolean): LpResult {
    const { model } = this;
    const isMip = this.integers.size > 0;
    const mipBound = isMip ? Number(model.info.get("mip_dual_bound")) : -Infinity;
    const solved = model.info.get("primal_solution_status") === this.highs.constants.solutionStatus.feasible;
    if (!optimal && !solved) return withoutSolution("unknown", mipBound);
    const objective = model.getObjectiveValue();
    const { colValue, rowDual, colDual } = model.getSolution();
    return {
      status: optimal ? "optimal" : "feasible",
      objective,
      lowerBound: optimal && !isMip ? objective : Math.min(objective, mipBound),
      values: colValue,
      duals: rowDual,
      reducedCosts: colDual,
    };
  }
}

function withoutSolution(status: LpResult["status"], lowerBound: number): LpResult {
  return { status, objective: Infinity, lowerBound, values: NONE, duals: NONE, reducedCosts: NONE };
}

function callbacksOf({ onImproved }: LpSettings): HighsCallbackMap | undefined {
  if (onImproved === undefined) return undefined;
  const MIP_IMPROVING_SOLUTION = 4;
  const report = ({ data }: { data: CallbackData }): undefined => {
    const { mip_solution: values, objective_function_value: objective, mip_dual_bound: bound } = data;
    if (values === undefined || objective === undefined) return;
    onImproved({ values, objective, lowerBound: Math.min(objective, bound ?? -Infinity) });
  };
  return { [MIP_IMPROVING_SOLUTION]: report };
}

/** Runs `use` on a new program, and disposes of it whatever happens. */
export function withProgram<Result>(highs: Highs, use: (program: LinearProgram) => Result): Result {
  const program = new LinearProgram(highs);
  try {
    return use(program);
  } finally {
    program.dispose();
  }
}
