import type { LinearProgram } from "../../../lp/linear-program.js";

/** A sum of columns, each with its coefficient. */
export type Terms = [column: number, coefficient: number][];

export function scaled(terms: Terms, factor: number): Terms {
  return terms.map(([column, coefficient]) => [column, coefficient * factor]);
}

export function valueOf(terms: Terms, values: Float64Array): number {
  return terms.reduce((sum, [column, coefficient]) => sum + coefficient * Math.round(values[column]), 0);
}

/** A program whose columns all have bounds, from which it can work out how far a row may need to be relaxed. */
export class BoundedProgram {
  private readonly bounds: [number, number][] = [];

  constructor(readonly program: LinearProgram) {}

  addColumn(lower: number, upper: number, integer = false): number {
    this.bounds.push([lower, upper]);
    return this.program.addColumn({ cost: 0, lower, upper, integer });
  }

  require(terms: Terms, lower: number, upper: number): void {
    const columns = terms.map(([column]) => column);
    this.program.addRow({ lower, upper, columns, coefficients: terms.map(([, coefficient]) => coefficient) });
  }

  /** The terms come to `least` or more whenever the 0-1 column `chosen` is 1. */
  requireIf(chosen: number, terms: Terms, least: number): void {
    const lowest = terms.reduce(
      (sum, [column, coefficient]) => sum + coefficient * this.bounds[column][coefficient > 0 ? 0 : 1],
      0,
    );
    if (lowest < least) this.require([...terms, [chosen, lowest - least]], lowest, Infinity);
  }

  minimise(terms: Terms): void {
    const costs = new Float64Array(this.bounds.length);
    for (const [column, coefficient] of terms) costs[column] += coefficient;
    costs.forEach((cost, column) => this.program.setCost(column, cost));
  }
}
