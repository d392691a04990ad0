import { baselineService } from "../../../check/service/baseline.js";
import { checkService } from "../../../check/service/check-service.js";
import { serviceInputsOf } from "../../../model/service-demand.js";
import { DEFAULT_SERVICE_OPTIONS, type ServiceSolution } from "../../../model/service.js";
import { loadNetworkData } from "../../../store/network/load-network.js";
import { readServices, replaceRouteServices, writeServiceRows } from "../../../store/plans/service-rows.js";
import type { Fact, PlanKind } from "../plan-kind.js";
import { serviceHeadline, serviceJson } from "./figures.js";
import { SERVICE_OPTIONS } from "./options.js";
import { serviceSummary } from "./summary.js";
import { serviceTables } from "./tables.js";
import type { ServiceTypes } from "./types.js";

export const serviceKind: PlanKind<ServiceTypes> = {
  name: "service",
  question: "How many trips and buses of each type does each route need in each shift?",
  options: SERVICE_OPTIONS,
  defaultOptions: () => DEFAULT_SERVICE_OPTIONS,
  loadInputs: async (db, networkId) =>
    serviceInputsOf(
      await loadNetworkData(db, networkId, { collections: ["busTypes", "routes", "shifts", "demand"] }),
    ),

  check: checkService,
  mayBreakRules: ({ method }) => method === "proportional",
  baseline(inputs, options) {
    const solution = baselineService(inputs);
    return solution && { solution, verdict: checkService(inputs, options, solution) };
  },

  brief: (figures) => ({ ...figures, routes: [], cells: [] }),
  depotsUsed: () => [],
  writeResults: (db, planId, { solution }) => writeServiceRows(db, planId, solution.services),
  readSolution: async (db, plan) => ({ services: await readServices(db, plan.id) }),
  publish: (db, { plan }) => replaceRouteServices(db, plan.networkId, plan.id),

  headline: serviceHeadline,
  facts: serviceFacts,

  toJson: serviceJson,
  summary: serviceSummary,
  tables: serviceTables,
};

function serviceFacts({ services }: ServiceSolution): Fact[] {
  return services.flatMap((service) =>
    (["trips", "buses"] as const).map((count) => ({
      subject: { type: "ROUTE", code: service.route },
      aspect: `${service.busType} ${count} in ${service.shift}`,
      value: String(service[count]),
    })),
  );
}
