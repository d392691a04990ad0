import { randomUUID } from "node:crypto";
import type { ImportBatch } from "../../src/model/import-batch.js";
import { COLLECTIONS, type Collection, type Entities } from "../../src/model/network-data.js";
import { localActor } from "../../src/planning/access.js";
import { importBatch } from "../../src/planning/network/import-batch.js";
import type { Services } from "../../src/planning/services.js";

export type PartialData = { [C in Collection]?: Partial<Entities[C]>[] };

/** As if each collection were a file of its name, with a header in row 1. */
export function batchOf(data: PartialData, rest: Partial<ImportBatch> = {}): ImportBatch {
  const rows = COLLECTIONS.map((name) => [
    name,
    (data[name] ?? []).map((fields, index) => ({ fields, file: `${name}.csv`, row: index + 2 })),
  ]);
  const empty = { wholeTimetables: [], feeds: [], problems: [], warnings: [], notes: [] };
  return { rows: Object.fromEntries(rows), ...empty, ...rest };
}

/** Imports data into the network of that name, new by default, and returns its row. */
export async function storeNetwork(services: Services, data: PartialData, name: string = randomUUID()) {
  const report = await importBatch(services, localActor("test"), { network: { name }, batch: batchOf(data) });
  return report.network!;
}

const trip = (code: string, from: string, to: string, hour: number) => ({
  timetable: "weekday",
  ...{ code, from, to, departsSeconds: hour * 3600, arrivesSeconds: hour * 3600 + 1800 },
});

/** A made-up network that uses every collection and every kind of reference. */
export const SMALL_NETWORK: PartialData = {
  busTypes: [
    {
      code: "rigid",
      capacity: 60,
      available: 9,
      fixedCost: 120.5,
      costPerKm: 0.1 + 0.2,
      rangeMetres: 250_000,
    },
    { code: "bendy" },
  ],
  termini: [
    { code: "007", name: `Šķēde "Centrs" \\ 🚌`, lat: 56.946285, lon: 24.105078, busesRequired: 2 },
    { code: "B", lat: 57, lon: 24.2 },
    { code: "Yard" },
  ],
  depots: [
    {
      code: "North",
      capacity: 30,
      busTypes: [
        { busType: "bendy", places: 4 },
        { busType: "rigid", places: null },
      ],
    },
    { code: "South", lat: 56.9, lon: 24, minBuses: 1, costPerMinute: 2, maxExpansion: 5, costPerPlace: 1e6 },
    { code: "Yard", terminus: "Yard" },
  ],
  deadheads: [
    { from: "North", to: "007", metres: 4200 },
    { from: "B", to: "South", seconds: 600, source: "OSRM" },
    { from: "Yard", to: "B", metres: 0, seconds: 0 },
  ],
  routes: [{ code: "1", from: "007", to: "B", metres: 9000, busTypes: ["bendy", "rigid"] }, { code: "2" }],
  shifts: [
    { code: "peak", startSeconds: 21_600, endSeconds: 32_400, demandShare: 0.4, maxHeadwaySeconds: 900 },
  ],
  demand: [{ route: "1", shift: "peak", passengers: 812.5, tripsPerBus: 3 }],
  timetables: [{ code: "weekday", date: "2026-03-03" }, { code: "sunday" }],
  trips: [
    { ...trip("t2", "B", "007", 7), route: "1", direction: 1, block: "b1", maxLaterSeconds: 120 },
    { ...trip("t1", "007", "B", 6), route: "1", depot: "North", busTypes: ["rigid"], nextTrip: "t2" },
    trip("t3", "007", "B", 25),
    { ...trip("t1", "B", "007", 9), timetable: "sunday" },
  ],
  schedules: [
    {
      timetable: "weekday",
      code: "S1",
      from: "007",
      to: "007",
      depot: "North",
      busType: "rigid",
      trips: ["t1", "t2"],
      pinned: true,
    },
    { timetable: "weekday", code: "S2", from: "007", to: "B", depot: "South", trips: ["t3"], locked: true },
    { code: "S1", from: "B", to: "B" },
  ],
  layoverRules: [{ code: "rest", terminus: "B", route: "1", seconds: 300, share: 0.1 }],
  trafficPeriods: [{ code: "rush", startSeconds: 25_200, endSeconds: 32_400, factor: 1.5 }],
  allocationRules: [
    { code: "few", kind: "AT_MOST", timetable: "weekday", schedules: ["S2", "S1"], depot: "North", count: 1 },
  ],
};
