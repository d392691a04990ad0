// Inputs for the tests of allocation and expansion, and solves that the checker has passed.
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { checkAllocation } from "../../src/check/allocation/check-allocation.js";
import { checkExpansion } from "../../src/check/expansion/check-expansion.js";
import { allocationInputsOf } from "../../src/model/allocation-inputs.js";
import {
  DEFAULT_ALLOCATION_OPTIONS,
  type AllocationInputs,
  type AllocationOptions,
} from "../../src/model/allocation.js";
import { expansionInputsOf } from "../../src/model/expansion-demand.js";
import {
  DEFAULT_EXPANSION_OPTIONS,
  type ExpansionInputs,
  type ExpansionOptions,
} from "../../src/model/expansion.js";
import { entityOf } from "../../src/model/network-data.js";
import { DEFAULT_SETTINGS, type Depot } from "../../src/model/network.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import type { AllocationRule } from "../../src/model/rules.js";
import { solveAllocation } from "../../src/solvers/allocation/solve-allocation.js";
import { solveExpansion } from "../../src/solvers/expansion/solve-expansion.js";
import { readNetwork } from "./read-network.js";

export const inRepository = (folder: string) => fileURLToPath(new URL(`../../${folder}`, import.meta.url));

/** Three depots and twelve schedules, from the appendix of Mathirajan and others. */
export async function paperAllocation() {
  return allocationInputsOf(await readNetwork(inRepository("seeds/allocation")), DEFAULT_SETTINGS, null);
}

export async function readExpansionInputs(folder: string) {
  return expansionInputsOf(await readNetwork(folder), DEFAULT_SETTINGS, null);
}

/** The options of the example of Agrawal and Dhingra. */
export const PAPER_EXPANSION = { years: 10, interestPercent: 10, costPerKm: 4 };

export const allocationOptions = (given: Partial<AllocationOptions> = {}) => ({
  ...DEFAULT_ALLOCATION_OPTIONS,
  ...given,
});
export const expansionOptions = (given: Partial<ExpansionOptions> = {}) => ({
  ...DEFAULT_EXPANSION_OPTIONS,
  ...given,
});

export function rule(
  code: string,
  kind: AllocationRule["kind"],
  schedules: string[],
  depot: string | null = null,
  count: number | null = null,
) {
  return entityOf("allocationRules", { code, kind, schedules, depot, count });
}

/** A copy of the items, with changes by code. */
export function changed<Item extends { code: string }>(
  items: Item[],
  changes: Record<string, Partial<Item>>,
) {
  return items.map((item) => ({ ...item, ...changes[item.code] }));
}

export function withDepots<Inputs extends { depots: Depot[] }>(
  inputs: Inputs,
  changes: Record<string, Partial<Depot>>,
) {
  return { ...inputs, depots: changed(inputs.depots, changes) };
}

export const tryAllocation = (inputs: AllocationInputs, given: Partial<AllocationOptions> = {}) =>
  solveAllocation(inputs, allocationOptions(given), UNOBSERVED);

export const tryExpansion = (inputs: ExpansionInputs, given: Partial<ExpansionOptions> = {}) =>
  solveExpansion(inputs, expansionOptions(given), UNOBSERVED);

export async function allocate(inputs: AllocationInputs, given: Partial<AllocationOptions> = {}) {
  const result = await tryAllocation(inputs, given);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const verdict = checkAllocation(inputs, allocationOptions(given), result.solution);
  expect(verdict.violations).toEqual([]);
  return { ...result, ...verdict };
}

export async function expand(inputs: ExpansionInputs, given: Partial<ExpansionOptions> = {}) {
  const result = await tryExpansion(inputs, given);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const verdict = checkExpansion(inputs, expansionOptions(given), result.solution);
  expect(verdict.violations).toEqual([]);
  return { ...result, ...verdict };
}
