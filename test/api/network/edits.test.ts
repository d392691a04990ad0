import { describe, expect, it } from "vitest";
import { useServer } from "../../support/server.js";
import { mutate as mutateOn, newNetwork } from "./network-api.js";

const server = await useServer({ concurrency: 0 });
const mutate = mutateOn.bind(null, server);

it("trims text as a table does", async () => {
  const { networkId } = await newNetwork(server);
  const { route } = await mutate("routeCreate", { networkId, code: " 9 ", name: " " }, "route { code name }");
  expect(route).toEqual({ code: "9", name: null });
});

it("keeps a schedule's order and ends with its trips", async () => {
  // S1 runs t1, from 007 to B at 06:00, and then t2, from B to 007 at 07:00.
  const { ids, read } = await newNetwork(server);
  const day = async () => {
    const { schedule } = await read(
      `schedule(timetable: "weekday", code: "S1") { from { code } trips { code } to { code } }`,
    );
    return [schedule.from, ...schedule.trips, schedule.to].map(({ code }) => code);
  };
  await mutate("tripUpdate", { id: ids.trips.t2, revision: 1, toTerminusId: ids.termini.Yard });
  expect(await day()).toEqual(["007", "t1", "t2", "Yard"]);
  await mutate("tripUpdate", { id: ids.trips.t2, revision: 2, departsSeconds: 60, arrivesSeconds: 120 });
  expect(await day()).toEqual(["B", "t2", "t1", "B"]);
  await mutate("scheduleUpdate", { id: ids.schedules.S1, revision: 3, tripIds: [ids.trips.t1] });
  expect(await day()).toEqual(["007", "t1", "B"]);
});

describe("every entity", async () => {
  const { networkId, ids } = await newNetwork(server);
  const ends = { fromTerminusId: ids.termini.B, toTerminusId: ids.termini.Yard };
  const period = { code: "new", startSeconds: 10, endSeconds: 20 };

  it.each<[string, object, Record<string, unknown>]>([
    ["busType", { code: "new" }, { rangeKm: 180.5 }],
    ["terminus", { code: "new", lat: 1, lon: 2 }, { lat: -33.9 }],
    [
      "depot",
      { code: "new", capacity: 4, busTypes: [{ busTypeId: ids.busTypes.rigid }] },
      { capacity: null },
    ],
    ["deadhead", { fromPlaceId: ids.depots.South, toPlaceId: ids.termini.B, km: 3 }, { minutes: 7.5 }],
    ["route", { code: "new", ...ends, busTypeIds: [ids.busTypes.bendy] }, { name: "=Airport" }],
    ["shift", period, { maxHeadwayMinutes: 12 }],
    ["demand", { routeId: ids.routes["2"], shiftId: ids.shifts.peak }, { passengers: 40 }],
    ["timetable", { code: "new" }, { date: "2028-02-29" }],
    [
      "trip",
      { code: "t2", timetableId: ids.timetables.sunday, ...ends, departsSeconds: 1, arrivesSeconds: 2 },
      { arrivesSeconds: 90_000 },
    ],
    ["schedule", { code: "S2", ...ends, depotId: ids.depots.Yard }, { pinned: true }],
    ["layoverRule", { code: "new", routeId: ids.routes["2"] }, { minutes: 4 }],
    ["trafficPeriod", { ...period, factor: 2 }, { factor: 0.9 }],
    [
      "allocationRule",
      { code: "new", kind: "TOGETHER", schedules: ["a", "b"] },
      { schedules: ["b", 'c,"d"'] },
    ],
  ])("can be created, updated and deleted: %s", async (name, given, change) => {
    const fields = `${name} { id revision ${Object.keys(change)} }`;
    const created = await mutate(`${name}Create`, { networkId, ...given }, fields);
    expect(created).toMatchObject({ error: null, [name]: { revision: 1 } });
    expect((await mutate(`${name}Create`, { networkId, ...given })).error).toBe("DUPLICATE");
    const { id } = created[name];
    expect((await mutate(`${name}Update`, { id, revision: 1, ...change }, fields))[name]).toEqual({
      id,
      revision: 2,
      ...change,
    });
    expect((await mutate(`${name}Update`, { id, revision: 1, ...change })).error).toBe("CONFLICT");
    expect((await mutate(`${name}Delete`, { id, revision: 1 })).error).toBe("CONFLICT");
    expect(await mutate(`${name}Delete`, { id, revision: 2 }, "deletedId")).toMatchObject({
      error: null,
      deletedId: id,
    });
    expect((await mutate(`${name}Delete`, { id })).error).toBe("NOT_FOUND");
  });
});

describe("an edit", () => {
  it("wins or conflicts when several race, and is never lost", async () => {
    const { ids, read } = await newNetwork(server);
    const capacities = [41, 42, 43, 44, 45, 46];
    const answers = await Promise.all(
      capacities.map((capacity) => mutate("depotUpdate", { id: ids.depots.North, revision: 1, capacity })),
    );
    expect(answers.filter(({ error }) => error === "CONFLICT")).toHaveLength(5);
    expect((await read(`depot(code: "North") { capacity revision busTypes { places } }`)).depot).toEqual({
      capacity: capacities[answers.findIndex(({ error }) => error === null)],
      revision: 2,
      busTypes: [{ places: 4 }, { places: null }],
    });
  });

  it("is refused with the input field at fault", async () => {
    const { networkId, ids, read } = await newNetwork(server);
    const first = { revision: 1 };
    const cases: [string, object, string, string][] = [
      ["busTypeUpdate", { id: ids.busTypes.rigid, ...first, rangeKm: -1 }, "INVALID", "rangeKm"],
      ["depotUpdate", { id: ids.depots.North, ...first, minBuses: null }, "INVALID", "minBuses"],
      ["tripUpdate", { id: ids.trips.t2, ...first, fromTerminusId: null }, "INVALID", "fromTerminusId"],
      ["tripUpdate", { id: ids.trips.t2, ...first, routeId: ids.depots.North }, "NOT_FOUND", "routeId"],
      ["tripUpdate", { id: ids.trips.t2, ...first, nextTripId: ids.trips.t2 }, "INVALID", "nextTripId"],
      ["scheduleUpdate", { id: ids.schedules.S2, ...first, tripIds: [ids.trips.t1] }, "IN_USE", "tripIds"],
      ["depotCreate", { networkId, code: "B" }, "DUPLICATE", "code"],
      ["depotCreate", { networkId, code: " " }, "INVALID", "code"],
      ["terminusCreate", { networkId, code: "North" }, "DUPLICATE", "code"],
      ["networkUpdate", { id: networkId, ...first, detourFactor: 0.9 }, "INVALID", "detourFactor"],
    ];
    for (const [name, input, code, field] of cases) {
      expect((await mutate(name, input)).userErrors, name).toMatchObject([{ code, field: ["input", field] }]);
    }
    expect(await read("dataVersion")).toEqual({ dataVersion: 1 });
  });

  it("cannot put another timetable's trip in a schedule", async () => {
    const { ids, read } = await newNetwork(server);
    const { trip } = await read(`trip(timetable: "sunday", code: "t1") { id }`);
    const { userErrors } = await mutate("scheduleUpdate", {
      id: ids.schedules.S2,
      revision: 1,
      tripIds: [trip.id],
    });
    expect(userErrors[0].message).toBe('The trip "t1" belongs to another timetable.');
  });

  it("treats another network's id as one that does not exist", async () => {
    const [own, other] = [await newNetwork(server), await newNetwork(server)];
    const key = await server.createKey({ role: "PLANNER", networkId: own.networkId });
    const { depot } = await mutate("depotCreate", { networkId: own.networkId, code: "gone" }, "depot { id }");
    await mutate("depotDelete", { id: depot.id });
    const answersFor = async (id: string) => [
      await mutate("depotUpdate", { id, revision: 7, capacity: 1 }, "", key),
      await mutate("depotDelete", { id }, "", key),
      await mutate("tripUpdate", { id: own.ids.trips.t2, revision: 1, depotId: id }),
    ];
    const missing = await answersFor(depot.id);
    expect(missing.map(({ error }) => error)).toEqual(["NOT_FOUND", "NOT_FOUND", "NOT_FOUND"]);
    expect(await answersFor(other.ids.depots.North)).toEqual(missing);
  });
});

describe("a deletion", () => {
  it("says what still uses the entity", async () => {
    const { ids } = await newNetwork(server);
    expect((await mutate("busTypeDelete", { id: ids.busTypes.rigid })).userErrors[0]).toMatchObject({
      code: "IN_USE",
      message:
        'The bus type "rigid" is used by 1 depot (North), 1 route (1), 1 trip (t1) and 1 schedule (S1). ' +
        "Change or delete those first.",
    });
  });

  it("takes a trip out of its schedule, and frees the trip before it", async () => {
    const { ids, read } = await newNetwork(server);
    expect((await mutate("tripDelete", { id: ids.trips.t2 })).error).toBeNull();
    const { schedule } = await read(
      `schedule(timetable: "weekday", code: "S1") { revision trips { code revision nextTrip { id } } }`,
    );
    expect(schedule).toEqual({ revision: 2, trips: [{ code: "t1", revision: 2, nextTrip: null }] });
  });

  it("takes with it what only describes the entity", async () => {
    const { ids, read } = await newNetwork(server);
    for (const [name, id] of [
      ["timetable", ids.timetables.weekday],
      ["route", ids.routes["1"]],
      ["depot", ids.depots.North],
    ]) {
      expect((await mutate(`${name}Delete`, { id })).error).toBeNull();
    }
    const left = { trips: 1, schedules: 1, allocationRules: 0, demand: 0, layoverRules: 0, deadheads: 2 };
    const counts = await read(
      Object.keys(left)
        .map((list) => `${list} { totalCount }`)
        .join(" "),
    );
    expect(Object.keys(left).map((list) => counts[list].totalCount)).toEqual(Object.values(left));
  });
});

describe("a depot manager", () => {
  it("changes their own depot, its schedules and its deadheads, and nothing else", async () => {
    const { networkId, ids } = await newNetwork(server);
    const { North, South } = ids.depots;
    const key = await server.createKey({ role: "DEPOT_MANAGER", networkId, depotId: North });
    const schedule = { networkId, code: "S9", fromTerminusId: ids.termini.B, toTerminusId: ids.termini.B };
    const deadhead = { networkId, toPlaceId: ids.termini.B, km: 2 };
    const cases: [string, object, string | null][] = [
      ["depotUpdate", { id: South, revision: 1, capacity: 1 }, "FORBIDDEN"],
      ["depotDelete", { id: North }, "FORBIDDEN"],
      ["scheduleUpdate", { id: ids.schedules.S1, revision: 1, depotId: South }, "FORBIDDEN"],
      ["scheduleUpdate", { id: ids.schedules.S2, revision: 1, depotId: North }, "FORBIDDEN"],
      ["scheduleDelete", { id: ids.schedules.S2 }, "FORBIDDEN"],
      ["scheduleCreate", schedule, "FORBIDDEN"],
      ["deadheadCreate", { ...deadhead, fromPlaceId: South }, "FORBIDDEN"],
      ["deadheadCreate", { ...deadhead, fromPlaceId: ids.termini["007"] }, "FORBIDDEN"],
      ["deadheadCreate", { ...deadhead, fromPlaceId: North, toPlaceId: South }, "FORBIDDEN"],
      ["tripUpdate", { id: ids.trips.t1, revision: 1, block: "x" }, "FORBIDDEN"],
      ["depotUpdate", { id: North, revision: 1, capacity: 31 }, null],
      ["scheduleUpdate", { id: ids.schedules.S1, revision: 1, locked: true }, null],
      ["scheduleCreate", { ...schedule, depotId: North }, null],
      ["deadheadCreate", { ...deadhead, fromPlaceId: North }, null],
      ["scheduleDelete", { id: ids.schedules.S1 }, null],
    ];
    const errors = [];
    for (const [name, input] of cases) errors.push((await mutate(name, input, "", key)).error);
    expect(errors).toEqual(cases.map(([, , error]) => error));
  });
});

describe("a network", () => {
  it("is created, updated, copied and deleted", async () => {
    const fields = "network { id name currency detourFactor revision }";
    const { network } = await mutate(
      "networkCreate",
      { name: "Riga", currency: "EUR", detourFactor: null },
      fields,
    );
    expect(network).toMatchObject({ name: "Riga", currency: "EUR", detourFactor: 1.3, revision: 1 });
    const { id } = network;
    expect((await mutate("networkCreate", { name: "Riga" })).error).toBe("DUPLICATE");
    expect(
      (await mutate("networkUpdate", { id, revision: 1, detourFactor: 1.4 }, fields)).network.revision,
    ).toBe(2);
    expect((await mutate("networkUpdate", { id, revision: 1, currency: "" })).error).toBe("CONFLICT");
    const copy = await mutate("networkCopy", { id, name: "Riga 2030" }, fields);
    expect(copy.network).toMatchObject({ currency: "EUR", detourFactor: 1.4, revision: 1 });
    expect((await mutate("networkUpdate", { id, revision: 2, name: "Riga 2030" })).error).toBe("DUPLICATE");
    expect((await mutate("networkDelete", { id }, "deletedId")).deletedId).toBe(id);
    expect((await mutate("networkDelete", { id })).error).toBe("NOT_FOUND");
  });

  it("cannot be used by its own admin to try which names exist", async () => {
    const { networkId: id } = await newNetwork(server);
    const key = await server.createKey({ role: "ADMIN", networkId: id });
    expect((await mutate("networkUpdate", { id, revision: 1, name: "x" }, "", key)).error).toBe("FORBIDDEN");
    expect((await mutate("networkCopy", { id, name: "x" }, "", key)).error).toBe("FORBIDDEN");
    expect((await mutate("networkCreate", { name: "x" }, "", key)).error).toBe("FORBIDDEN");
  });
});

describe("the audit log", () => {
  it("says who changed what, newest first, and outlives the network", async () => {
    const { networkId, ids, read } = await newNetwork(server);
    const key = await server.createKey({ role: "PLANNER", networkId, name: "Pat" });
    await mutate("depotUpdate", { id: ids.depots.North, revision: 1, capacity: 35, minBuses: 0 }, "", key);
    await mutate("shiftDelete", { id: ids.shifts.peak }, "", key);
    const log = async (filter: string, reader?: string) =>
      (
        await read(
          `auditLog(${filter}) { nodes { author action entityType entityCode before after } }`,
          reader,
        )
      ).auditLog.nodes;
    const [deletion, update] = await log("first: 2");
    expect(deletion).toMatchObject({
      action: "DELETE",
      entityCode: "peak",
      before: { demandShare: 0.4 },
      after: null,
    });
    expect(update).toEqual({
      author: expect.stringContaining("Pat"),
      ...{ action: "UPDATE", entityType: "Depot", entityCode: "North" },
      ...{ before: { capacity: 30 }, after: { capacity: 35 } },
    });
    expect(await log(`entityType: "Depot", entityCode: "North"`)).toEqual([update]);
    expect(await log(`until: "2000-01-01T00:00:00Z"`)).toEqual([]);
    expect([(await log(`entityType: "ApiKey"`)).length, await log(`entityType: "ApiKey"`, key)]).toEqual([
      1,
      [],
    ]);

    await mutate("networkDelete", { id: networkId });
    const { auditLog } = await server.data(
      "{ auditLog(first: 2) { nodes { action entityType network { id } } } }",
    );
    expect(auditLog.nodes).toEqual([
      { action: "DELETE", entityType: "Network", network: null },
      { action: "DELETE", entityType: "Shift", network: null },
    ]);
  });

  it("reaches the subscribers of that network alone", async () => {
    const [own, other] = [await newNetwork(server), await newNetwork(server)];
    const key = await server.createKey({ role: "VIEWER", networkId: own.networkId });
    const query = "subscription ($id: ID!) { networkChanged(networkId: $id) { entityCode } }";
    const hidden = await server.subscribe(query, { id: other.networkId }, key).next();
    expect(hidden.value.errors[0].message).toBe("No network has that id.");

    const changes = server.subscribe(query, { id: own.networkId }, key);
    let heard: any;
    void changes.next().then(({ value }) => (heard = value));
    // The protocol does not say when a subscription has begun, so changes go on until one is heard.
    for (let round = 0; heard === undefined; round++) {
      await mutate("busTypeCreate", { networkId: other.networkId, code: `other ${round}` });
      await mutate("busTypeCreate", { networkId: own.networkId, code: `own ${round}` });
    }
    await changes.return!();
    expect(heard.data.networkChanged.entityCode).toMatch(/^own /);
  });
});
