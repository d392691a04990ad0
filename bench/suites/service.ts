import { fileURLToPath } from "node:url";
import { checkService } from "../../src/check/service/check-service.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import { serviceInputsOf } from "../../src/model/service-demand.js";
import { DEFAULT_SERVICE_OPTIONS, type ServiceInputs, type ServiceOptions } from "../../src/model/service.js";
import { formatNumber } from "../../src/model/wording.js";
import { loadHighs } from "../../src/solvers/lp/load-highs.js";
import { solveService } from "../../src/solvers/service/solve-service.js";
import { readNetwork } from "../../test/support/read-network.js";
import type { Suite } from "../suite.js";
import { syntheticCity } from "../synthetic/city.js";

const PAPER_SCALE = fileURLToPath(new URL("../../test/cases/service-93-routes", import.meta.url));

async function measure(name: string, inputs: ServiceInputs, given: Partial<ServiceOptions> = {}) {
  const options = { ...DEFAULT_SERVICE_OPTIONS, ...given };
  const started = performance.now();
  const result = await solveService(inputs, options, UNOBSERVED);
  const seconds = (performance.now() - started) / 1000;
  if (result.outcome !== "solved") throw new Error(`${name}: ${result.reason}`);
  const { objective, violations, figures } = checkService(inputs, options, result.solution);
  if (violations.length > 0) throw new Error(`${name}: ${violations[0].message}`);
  const gap = Math.max(0, 1 - result.lowerBound / objective);
  const row = {
    Network: name,
    Objective: `${formatNumber(objective)} (${options.objective})`,
    Bound: formatNumber(result.lowerBound),
    Gap: `${formatNumber(100 * gap, 4)}%`,
    Buses: formatNumber(figures.buses),
    Proven: result.optimal ? "yes" : "no",
    Seconds: formatNumber(seconds, 2),
  };
  return { row, objective, gap, seconds, optimal: result.optimal };
}

/** Ten times the routes and the fleet. The copies' demands differ, so that no symmetry helps. */
function tenfold(inputs: ServiceInputs): ServiceInputs {
  const routes = Array.from({ length: 10 }, (_, copy) =>
    inputs.routes.map((route) => ({
      ...route,
      code: `${route.code}.${copy}`,
      dailyPassengers: Math.round((route.dailyPassengers ?? 0) * (0.865 + 0.03 * copy)),
    })),
  );
  const busTypes = inputs.busTypes.map((type) => ({ ...type, available: 10 * (type.available ?? 0) }));
  return { ...inputs, routes: routes.flat(), busTypes };
}

export const suite: Suite = {
  description: "trips and buses per route and shift, on synthetic networks",
  needsData: false,
  async run({ table, target }) {
    await loadHighs();
    const paperScale = serviceInputsOf(await readNetwork(PAPER_SCALE));
    const city = serviceInputsOf(
      syntheticCity({ seed: 1, trips: 100_000, routes: 930, depots: 20, busTypes: 2 }),
    );
    const small = await measure("93 routes", paperScale);
    const large = await measure("930 routes", tenfold(paperScale));
    const others = [
      await measure("City of 930 routes, 5 shifts", city, { spareShare: 0.3 }),
      await measure("City of 930 routes, 5 shifts", city, { spareShare: 0.3, objective: "cost" }),
    ];
    table(
      "Method exact",
      [small, large, ...others].map(({ row }) => row),
    );
    target("93 routes need 4,788 trips, proven optimal", small.objective === 4788 && small.optimal);
    target("930 routes are within 0.1% of the bound", large.gap <= 0.001);
    const ratio = large.seconds / small.seconds;
    target(`930 routes take at most 15× the time of 93 (${formatNumber(ratio, 1)}×)`, ratio <= 15);
  },
};
