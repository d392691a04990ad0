import { describe, expect, it } from "vitest";
import { toGlobalId } from "../../src/model/global-id.js";
import { serviceKind } from "../../src/planning/kinds/service/service-kind.js";
import { findPlan, ofKind } from "../../src/planning/plans/find-plan.js";
import { openPlan } from "../../src/planning/plans/open-plan.js";
import { storeNetwork } from "../support/networks.js";
import { readNetwork } from "../support/read-network.js";
import { useServer } from "../support/server.js";

const server = await useServer();
const { prisma } = server.services.database;
const paper = await readNetwork("seeds/service");
const network = await storeNetwork(server.services, paper);
const networkId = toGlobalId("Network", network.id);

async function mutate(name: string, input: object, fields: string) {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { result: ${name}(input: $input) { userErrors { code message } ${fields} } }`;
  return (await server.data(query, { input })).result;
}

const PLAN = "plan { id version status totalTrips lowerBound violations { rule } }";
const solve = (input: object) => mutate("serviceSolve", { networkId, waitSeconds: 170, ...input }, PLAN);
const read = async (id: string, type: string, fields: string) =>
  (await server.data(`query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields} } } }`, { id })).node;

const { plan: exact } = await solve({});
const { plan: proportional } = await solve({ method: "PROPORTIONAL" });
const lateOnRoute1 = { route: "1", shift: "Second off-peak" };

describe("a service plan", () => {
  it("is proven by the exact method, and stored with its violations by the paper's", () => {
    expect(exact).toMatchObject({ version: 1, status: "OPTIMAL", totalTrips: 137, lowerBound: 137 });
    expect(proportional).toMatchObject({ version: 2, status: "VIOLATES_RULES", totalTrips: 179 });
  });

  it("gives each route and shift beside today's buses", async () => {
    const figures = "{ trips buses passengers places loadFactor headwayMinutes km busTypes { busTypeCode } }";
    const plan = await read(
      exact.id,
      "ServicePlan",
      `options { minBuses headwayPer } figures { trips } baseline { figures { trips buses } } shifts { shift { code } baseline { trips } }
      routes(route: "1") { totalCount nodes { route { code } shifts { shiftCode figures ${figures} baseline ${figures} } } }
      services(route: "1", shift: "Second off-peak") { nodes { trips busType { capacity } } }`,
    );
    // Today's 2, 4 and 5 buses each make 30, 18 and 12 trips a day, and 7, 4 and 3 in the morning peak.
    expect(plan).toMatchObject({
      options: { minBuses: 2, headwayPer: "ROUTE" },
      baseline: { figures: { trips: 192, buses: 11 } },
    });
    expect(plan.shifts[0]).toEqual({ shift: { code: "Morning peak" }, baseline: { trips: 45 } });
    expect(plan.routes.totalCount).toBe(1);
    // 206 passengers in 90 minutes fit in 3 trips of 7.7 km.
    expect(plan.routes.nodes[0].shifts[3]).toMatchObject({
      shiftCode: "Second off-peak",
      figures: { trips: 3, buses: 2, passengers: 206, headwayMinutes: 30, km: 23.1 },
      baseline: { trips: 6, places: 540, loadFactor: 206 / 540, busTypes: [{ busTypeCode: "Articulated" }] },
    });
    expect(plan.services.nodes.reduce((sum: number, { trips }: any) => sum + trips, 0)).toBe(3);
  });

  it("exports tables whose rows fit their columns", async () => {
    const { id } = await prisma.plan.findFirstOrThrow({ where: { version: 1 } });
    const plan = ofKind(serviceKind, await findPlan(prisma, server.actor, id, "VIEWER"));
    const tables = serviceKind.tables(await openPlan(prisma, serviceKind, plan), null);
    const total = (name: string) =>
      tables.map(({ columns, rows }) =>
        rows.reduce((sum, row) => sum + Number(row[columns.indexOf(name)]), 0),
      );
    expect(total("trips")).toEqual([137, 137, 137, 137]);
    expect(total("baseline_trips").slice(1)).toEqual([192, 192, 192]);
  });

  it("is published to its routes, unless it breaks a rule", async () => {
    expect((await mutate("planPublish", { planId: proportional.id }, "")).userErrors).toMatchObject([
      { code: "VIOLATES_RULES" },
    ]);
    for (let time = 0; time < 2; time++) await mutate("planPublish", { planId: exact.id }, "");
    const { routes } = await read(
      networkId,
      "Network",
      "routes { nodes { services { trips shift { code } busType { code } } } }",
    );
    expect(
      routes.nodes
        .flatMap(({ services }: any) => services)
        .reduce((sum: number, { trips }: any) => sum + trips, 0),
    ).toBe(137);
    expect(await read(exact.id, "ServicePlan", "state isStale")).toEqual({
      state: "PUBLISHED",
      isStale: false,
    });
  });

  it("is checked again after a hand edit", async () => {
    const services = [
      { ...lateOnRoute1, busType: "Articulated", trips: 0, buses: 0 },
      { ...lateOnRoute1, busType: "Rigid", trips: 3, buses: 2 },
    ];
    const { plan } = await mutate("serviceEdit", { planId: exact.id, services }, PLAN);
    // Three rigid trips have 180 places for 206 passengers.
    expect(plan).toMatchObject({ totalTrips: 137, lowerBound: 137, violations: [{ rule: "DEMAND_UNMET" }] });
  });

  it("may be supplied by a client, nonsense included", async () => {
    const services = [
      { ...lateOnRoute1, busType: "Rigid", trips: 4, buses: 2 },
      { route: "?", shift: "?", busType: "?", trips: -1, buses: 2 ** 31 - 1 },
    ];
    const { plan } = await mutate("serviceCheck", { networkId, services }, PLAN);
    expect(plan).toMatchObject({ status: "VIOLATES_RULES", totalTrips: 4, lowerBound: null });
    // The unknown route, and demand, headway and least buses in the other 11 cells.
    expect(plan.violations).toHaveLength(1 + 3 * 11);
    const broken = await mutate(
      "serviceCheck",
      { networkId, services: [{ ...services[0], route: "\0" }] },
      "",
    );
    expect(broken.userErrors).toMatchObject([{ code: "INVALID" }]);
  });
});

describe("timetableGenerate", () => {
  const generate = (input: object) =>
    mutate(
      "timetableGenerate",
      { planId: exact.id, ...input },
      "timetable { code source } tripCount warnings",
    );

  it("stores the plan's trips once, and never over another timetable", async () => {
    expect(await generate({})).toMatchObject({
      timetable: { code: "service-v1", source: "GENERATED" },
      tripCount: 137,
      warnings: [],
    });
    expect((await generate({})).userErrors).toMatchObject([{ code: "DUPLICATE" }]);
    expect(
      await prisma.trip.count({ where: { timetable: { code: "service-v1" }, busTypes: { some: {} } } }),
    ).toBe(137);
  });

  it("can leave the bus types open, and warns of a plan's violations", async () => {
    const { warnings } = await generate({ planId: proportional.id, code: "open", anyBusType: true });
    expect(warnings).toEqual([expect.stringContaining("has 3 violations")]);
    expect(await prisma.trip.count({ where: { timetable: { code: "open" }, busTypes: { none: {} } } })).toBe(
      179,
    );
  });

  it("warns when even spacing takes more buses than there are", async () => {
    // Trips leave A at 0:00 and 1:00, and B at 0:30 and 1:30. No bus is back at A before 1:30.
    const small = await storeNetwork(server.services, {
      busTypes: [{ code: "bus", capacity: 50, available: 2 }],
      termini: [{ code: "A" }, { code: "B" }],
      routes: [{ code: "R", from: "A", to: "B", seconds: 3600, dailyPassengers: 200 }],
      shifts: [{ code: "am", startSeconds: 0, endSeconds: 7200, demandShare: 1 }],
    });
    const services = [{ route: "R", shift: "am", busType: "bus", trips: 4, buses: 2 }];
    const { plan } = await mutate(
      "serviceCheck",
      { networkId: toGlobalId("Network", small.id), services },
      PLAN,
    );
    expect((await generate({ planId: plan.id })).warnings).toEqual([
      expect.stringContaining("takes 3 buses of type bus, and the fleet has 2"),
    ]);
  });

  it("refuses a blank code, and a plan whose route has gone", async () => {
    expect((await generate({ code: " " })).userErrors).toMatchObject([{ code: "INVALID" }]);
    await prisma.route.updateMany({ where: { networkId: network.id, code: "4" }, data: { code: "40" } });
    expect((await generate({ code: "late" })).userErrors).toMatchObject([
      { code: "CONFLICT", message: expect.stringContaining('route "4"') },
    ]);
    expect(await prisma.timetable.count({ where: { code: "late" } })).toBe(0);
  });
});
