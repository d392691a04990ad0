import { emptyNetworkData, entityOf } from "../../src/model/network-data.js";
import type { BusType, Demand, Route, Shift } from "../../src/model/network.js";
import { serviceInputsOf } from "../../src/model/service-demand.js";
import { DEFAULT_SERVICE_OPTIONS, type ServiceOptions } from "../../src/model/service.js";

interface Given {
  routes: Partial<Route>[];
  shifts: Partial<Shift>[];
  busTypes: Partial<BusType>[];
  demand?: Partial<Demand>[];
}

/** Routes default to 30 minutes from A to B, and a shift to 06:00 until 08:00 with all the day's passengers. */
export function serviceInputs({ routes, shifts, busTypes, demand = [] }: Given) {
  const morning = { startSeconds: 21_600, endSeconds: 28_800, demandShare: 1 };
  return serviceInputsOf({
    ...emptyNetworkData(),
    routes: routes.map((route) => entityOf("routes", { from: "A", to: "B", seconds: 1800, ...route })),
    shifts: shifts.map((shift) => entityOf("shifts", { ...morning, ...shift })),
    busTypes: busTypes.map((busType) => entityOf("busTypes", busType)),
    demand: demand.map((row) => entityOf("demand", row)),
  });
}

export function serviceOptions(given: Partial<ServiceOptions> = {}): ServiceOptions {
  return { ...DEFAULT_SERVICE_OPTIONS, ...given };
}
