import { describe, expect, it } from "vitest";
import { withProgram, type LinearProgram } from "../../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../../src/solvers/lp/load-highs.js";

const highs = await loadHighs();

/** Weights 5, 4 and 3 in a sack of 7: the last two items, worth 11, beat the first, worth 10. */
function addKnapsack(program: LinearProgram) {
  const columns = [-10, -7, -4].map((cost) => program.addColumn({ cost, upper: 1, integer: true }));
  program.addRow({ upper: 7, columns, coefficients: [5, 4, 3] });
}

describe("LinearProgram", () => {
  it("gives duals, and continues after columns, rows and bounds change", () =>
    withProgram(highs, (program) => {
      const demand = program.addRow({ lower: 4, upper: 4 });
      const dear = program.addColumn({ cost: 3, rows: [demand] });
      expect(program.solve()).toMatchObject({ status: "optimal", objective: 12, duals: Float64Array.of(3) });
      const cheap = program.addColumn({ cost: 1, rows: [demand] });
      expect(program.solve({ algorithm: "primal-simplex" }).objective).toBe(4);
      // cheap ≤ dear, so each takes 2.
      program.addRow({ upper: 0, columns: [cheap, dear], coefficients: [1, -1] });
      expect(program.solve().objective).toBe(8);
      program.setColumnBounds(dear, 0, 1);
      expect(program.solve().status).toBe("infeasible");
    }));

  it("adds up a repeated coefficient", () =>
    withProgram(highs, (program) => {
      const column = program.addColumn({ cost: 1 });
      program.addRow({ lower: 6, columns: [column, column] });
      expect(program.solve({ algorithm: "interior-point" }).objective).toBeCloseTo(3);
    }));

  it("proves a MIP from a start, and reports improvements", () =>
    withProgram(highs, (program) => {
      addKnapsack(program);
      const seen: number[] = [];
      const result = program.solve({ start: [1, 0, 0], onImproved: ({ objective }) => seen.push(objective) });
      expect(result).toMatchObject({ status: "optimal", objective: -11, lowerBound: -11 });
      expect([...result.values].map((value) => value > 0.5)).toEqual([false, true, true]);
      expect(seen.at(-1)).toBe(-11);
    }));

  it("judges a program with no columns by its rows", () =>
    withProgram(highs, (program) => {
      expect(program.solve()).toMatchObject({ status: "optimal", objective: 0 });
      program.addRow({ lower: 1 });
      expect(program.solve().status).toBe("infeasible");
    }));
});
