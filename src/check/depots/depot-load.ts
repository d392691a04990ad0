// What allocation and expansion plans must both respect at a depot.
import type { Depot } from "../../model/network.js";
import type { Subject, Violation } from "../../model/plan.js";
import { countOf, countOfBuses } from "../../model/wording.js";

type LoadRule = "DEPOT_OVER_CAPACITY" | "DEPOT_UNDER_MINIMUM" | "DEPOT_BUS_TYPE";

/** The buses that a plan puts at one depot. */
export class DepotLoad {
  buses = 0;
  deadMetres = 0;
  private readonly byType = new Map<string, number>();

  constructor(readonly depot: Depot) {}

  add(busType: string | null, buses: number, deadMetres: number): void {
    this.buses += buses;
    this.deadMetres += deadMetres;
    if (busType !== null) this.byType.set(busType, (this.byType.get(busType) ?? 0) + buses);
  }

  violations(placesAdded = 0): Violation<LoadRule>[] {
    const { code, capacity, minBuses, busTypes } = this.depot;
    const subjects: Subject[] = [{ type: "DEPOT", code }];
    const houses = (buses: number): string => `Depot ${code} houses ${countOfBuses(buses)}`;
    const found: Violation<LoadRule>[] = [];
    if (capacity !== null && this.buses > capacity + placesAdded) {
      const message = `${houses(this.buses)}, and has ${countOf(capacity + placesAdded, "place")}.`;
      found.push({ rule: "DEPOT_OVER_CAPACITY", message, subjects });
    }
    if (this.buses < minBuses) {
      found.push({
        rule: "DEPOT_UNDER_MINIMUM",
        message: `${houses(this.buses)}, and needs at least ${minBuses}.`,
        subjects,
      });
    }
    for (const [busType, buses] of busTypes.length === 0 ? [] : this.byType) {
      const listed = busTypes.find((taken) => taken.busType === busType);
      const places = listed === undefined ? 0 : (listed.places ?? Infinity);
      if (buses <= places) continue;
      found.push({
        rule: "DEPOT_BUS_TYPE",
        message: `${houses(buses)} of type ${busType}, and takes ${places === 0 ? "none" : `at most ${places}`}.`,
        subjects: [...subjects, { type: "BUS_TYPE", code: busType }],
      });
    }
    return found;
  }
}

export function emptyLoads(depots: Depot[]): Map<string, DepotLoad> {
  return new Map(depots.map((depot) => [depot.code, new DepotLoad(depot)]));
}
