import { expect, it } from "vitest";
import { trustedProof } from "../../../src/planning/plans/proof.js";

it.each([
  ["an optimum whose bound meets the objective, but for rounding", true, 99.9999999, true, 100],
  ["an optimum whose bound falls short", true, 99, false, 99],
  ["an optimum whose bound lies above it", true, 101, false, null],
  ["an optimum with no bound", true, -Infinity, false, null],
  ["a bound alone", false, 100, false, 100],
])("judges %s, for a plan of 100", (_, claimed, bound, optimal, lowerBound) => {
  expect(trustedProof({ optimal: claimed, lowerBound: bound }, 100)).toEqual({ optimal, lowerBound });
});
