// Beasley's capacitated warehouse problems. Their distances were rounded to metres, so the optima hold to 0.01%.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { expand, readExpansionInputs } from "../support/depot-plans.js";

const folder = process.env.BLOCKYARD_DATA!;
const optima: Record<string, number> = JSON.parse(
  readFileSync(path.join(folder, "expected.json"), "utf8"),
).warehouse;

it.each(Object.entries(optima))("proves the optimum of %s", async (name, optimum) => {
  const inputs = await readExpansionInputs(path.join(folder, "warehouse", name));
  const plan = await expand(inputs, {
    years: 1,
    interestPercent: 0,
    daysPerYear: 1,
    costPerKm: 0.5,
    timeLimitSeconds: 170,
  });
  expect(plan.optimal).toBe(true);
  expect(Math.abs(plan.objective / optimum - 1)).toBeLessThan(1e-4);
});
