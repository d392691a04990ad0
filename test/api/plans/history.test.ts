import { describe, expect, it } from "vitest";
import { changeNetwork } from "../../../src/planning/network/change-network.js";
import { at } from "../../support/blocks-inputs.js";
import { planFourTrips } from "../../support/four-trips.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const { prisma } = server.services.database;

describe("publishing", async () => {
  const city = await planFourTrips(server);
  const [two, three] = [await city.solve(), await city.solve({ minLayoverMinutes: 5, note: "safer" })];
  const schedules = () => prisma.schedule.count({ where: { networkId: city.network.id } });
  const inForce = async (instant?: string) =>
    (await city.read(`planInForce(kind: BLOCKS ${instant ? `at: "${instant}"` : ""}) { id }`)).planInForce;

  it("puts one version in force at a time, rolls back, and remembers when", async () => {
    const first = await city.publish(two.id);
    expect(await schedules()).toBe(2);
    const second = await city.publish(three.id, "winter");
    expect(await schedules()).toBe(3);
    expect(await city.readPlan(two.id, "state isStale")).toEqual({ state: "SUPERSEDED", isStale: false });
    const third = await city.publish(two.id);
    expect(await schedules()).toBe(2);

    expect([first, second, third].map(({ publication }) => publication.action)).toEqual([
      "PUBLISH",
      "PUBLISH",
      "ROLL_BACK",
    ]);
    expect(await inForce("2020-03-03T00:00:00Z")).toBeNull();
    expect(await inForce(first.publication.at)).toEqual(two);
    expect(await inForce(second.publication.at)).toEqual(three);
    expect(await inForce()).toEqual(two);
    const { publications } = await city.readPlan(three.id, "publications { nodes { author note } }");
    expect(publications.nodes).toEqual([{ author: "admin", note: "winter" }]);
  });

  it("follows a trip and a schedule across published plans", async () => {
    const entry = "nodes { scheduleCode depotCode departsSeconds publication { plan { version } } }";
    const trip = (await city.read(`tripHistory(code: "t2") { ${entry} }`)).tripHistory.nodes;
    expect(trip.map((each: any) => each.publication.plan.version)).toEqual([1, 2, 1]);
    expect(trip[0]).toMatchObject({ depotCode: "D1", departsSeconds: at("08:34") });
    // With three buses t2 runs alone, in a schedule that the plan of two buses lacks.
    const alone = (await city.read(`scheduleHistory(code: "${trip[1].scheduleCode}") { ${entry} }`))
      .scheduleHistory;
    expect(alone.nodes).toEqual([trip[1]]);
  });

  it.each([
    ["kind: BLOCKS", [2, 1]],
    ["kind: SERVICE", []],
    ["state: PUBLISHED", [1]],
    ["status: FEASIBLE", []],
    ['depot: "D1", timetable: "default", author: "admin"', [2, 1]],
    ['depot: "D2"', []],
    ['author: "\' OR TRUE --"', []],
    ['createdFrom: "2020-01-01T00:00:00Z"', [2, 1]],
    ['createdBefore: "2020-01-01T00:00:00Z"', []],
  ])("lists plans by %s", async (filter, versions) => {
    const { plans } = await city.read(`plans(${filter}) { totalCount nodes { version } }`);
    expect(plans).toEqual({ totalCount: versions.length, nodes: versions.map((version) => ({ version })) });
  });

  it("pages forward and back", async () => {
    const page = async (args: string) =>
      (
        await city.read(
          `plans(${args}) { nodes { version } pageInfo { hasNextPage hasPreviousPage endCursor } }`,
        )
      ).plans;
    const newest = await page("first: 1");
    expect(newest).toMatchObject({ nodes: [{ version: 2 }], pageInfo: { hasNextPage: true } });
    const oldest = await page(`first: 1, after: "${newest.pageInfo.endCursor}"`);
    expect(oldest).toMatchObject({ nodes: [{ version: 1 }], pageInfo: { hasNextPage: false } });
    const back = await page(`last: 5, before: "${oldest.pageInfo.endCursor}"`);
    expect(back).toMatchObject({ nodes: [{ version: 2 }], pageInfo: { hasPreviousPage: false } });
  });

  it("leaves none in force when the published plan is archived", async () => {
    const archive = async (planId: string) =>
      (await city.mutate("planArchive", { planId }, "publication { action }")).publication.action;
    expect(await archive(three.id)).toBe("ARCHIVE");
    expect(await inForce()).toEqual(two);
    expect(await archive(two.id)).toBe("WITHDRAW");
    expect(await inForce()).toBeNull();
    expect(await schedules()).toBe(2);
  });
});

describe("after the network changes", async () => {
  const city = await planFourTrips(server);
  const old = await city.solve();
  // t1 now arrives after t2 has left, and t4 is gone.
  await changeNetwork(server.services, server.actor, city.network.id, async ({ db, network }) => {
    await db.trip.updateMany({
      where: { networkId: network.id, code: "t1" },
      data: { arrivesSeconds: at("08:36") },
    });
    await db.trip.deleteMany({ where: { networkId: network.id, code: "t4" } });
  });

  it("keeps the old plan whole, marked as stale", async () => {
    const plan = await city.readPlan(
      old.id,
      "isStale status blocks { nodes { trips { tripCode arrivesSeconds trip { code } } } }",
    );
    expect(plan).toMatchObject({ isStale: true, status: "OPTIMAL" });
    expect(plan.blocks.nodes[0].trips[0].arrivesSeconds).toBe(at("08:30"));
    expect(plan.blocks.nodes[1].trips[1]).toMatchObject({ tripCode: "t4", trip: null });
  });

  it("refuses to publish it, and writes nothing", async () => {
    const { plan, userErrors } = await city.publish(old.id);
    expect(plan).toBeNull();
    expect(userErrors[0].code).toBe("VIOLATES_RULES");
    expect(userErrors[0].violations).toContainEqual({ rule: "CONNECTION_TOO_SHORT" });
    expect(await prisma.schedule.count({ where: { networkId: city.network.id } })).toBe(0);
    expect(await prisma.publication.count({ where: { networkId: city.network.id } })).toBe(0);
  });

  const compare = async (planId: string, withPlanId?: string) => {
    const query = `query ($planId: ID!, $withPlanId: ID) { planComparison(planId: $planId, withPlanId: $withPlanId) {
      figures { name before after } moves { nodes { subject { code } aspect before after } }
      inputChanges { nodes { part code change fields { name before after } } } } }`;
    return (await server.data(query, { planId, withPlanId })).planComparison;
  };

  it("re-runs it from its own snapshot to the same plan", async () => {
    const { plan } = await city.mutate(
      "planRerun",
      { planId: old.id, waitSeconds: 120 },
      "plan { id origin parent { id } }",
    );
    expect(plan).toMatchObject({ origin: "RERUN", parent: old });
    expect(await compare(plan.id, old.id)).toMatchObject({
      moves: { nodes: [] },
      inputChanges: { nodes: [] },
    });
  });

  it("says what moved and which inputs differed", async () => {
    const { figures, moves, inputChanges } = await compare(
      (await city.solve({ minLayoverMinutes: 1 })).id,
      old.id,
    );
    expect(figures[0]).toEqual({ name: "fleetSize", before: 2, after: 3 });
    expect(moves.nodes).toContainEqual({
      subject: { code: "t2" },
      aspect: "follows",
      before: "t1",
      after: null,
    });
    expect(inputChanges.nodes).toEqual([
      {
        part: "options",
        code: "",
        change: "CHANGED",
        fields: [{ name: "minLayoverMinutes", before: "0", after: "1" }],
      },
      {
        part: "trips",
        code: "t1",
        change: "CHANGED",
        fields: [{ name: "arrivesSeconds", before: "30600", after: "30960" }],
      },
      { part: "trips", code: "t4", change: "REMOVED", fields: [] },
    ]);
  });

  it("compares a plan with the operator's blocks", async () => {
    const { figures, moves } = await compare(old.id);
    expect(figures[0]).toEqual({ name: "fleetSize", before: 3, after: 2 });
    expect(moves.nodes).toContainEqual({
      subject: { code: "t4" },
      aspect: "follows",
      before: "t1",
      after: "t3",
    });
  });
});

it("leaves a plan stale that was so before it was published", async () => {
  const city = await planFourTrips(server);
  const { id } = await city.solve();
  await changeNetwork(server.services, server.actor, city.network.id, ({ db, network }) =>
    db.depot.updateMany({ where: { networkId: network.id }, data: { capacity: 9 } }),
  );
  await city.publish(id);
  expect(await city.readPlan(id, "state isStale")).toEqual({ state: "PUBLISHED", isStale: true });
});

it("refuses text that cannot be stored, and says where it is", async () => {
  const city = await planFourTrips(server);
  const { networkId } = city;
  const refusal = async (name: string, input: object) =>
    (await city.mutate(name, { networkId, ...input })).userErrors;
  const invalid = (...field: string[]) => [{ code: "INVALID", field: ["input", ...field] }];
  expect(await refusal("blocksSolve", { note: "a\0b" })).toMatchObject(invalid("note"));
  for (const code of ["\0", "\ud800", "x".repeat(501)]) {
    const blocks = [{ code: "1", trips: [{ trip: code }] }];
    expect(await refusal("blocksCheck", { blocks })).toMatchObject(
      invalid("blocks", "0", "trips", "0", "trip"),
    );
  }
  for (const field of ['plans(author: "\\u0000")', 'tripHistory(code: "\\u0000")']) {
    const { errors } = await server.graphql(`{ network(id: "${networkId}") { ${field} { totalCount } } }`);
    expect(errors).toMatchObject([{ message: "Text may not contain a NUL character." }]);
  }
});

it("publishes retimed times, and restores the originals on rolling back", async () => {
  const city = await planFourTrips(server);
  const layover = { minLayoverMinutes: 5 };
  const [plain, retimed] = [await city.solve(layover), await city.solve({ ...layover, maxRetimeMinutes: 1 })];
  const times = async () =>
    (await city.trips()).map(({ departsSeconds, arrivesSeconds }) => [departsSeconds, arrivesSeconds]);
  const original = await times();

  await city.publish(retimed.id);
  const moved = await times();
  expect(moved[1][0] - moved[0][1]).toBe(300);
  expect(await city.readPlan(retimed.id, "fleetSize isStale")).toEqual({ fleetSize: 2, isStale: false });

  // A plan made on the retimed timetable brings those times with it, whatever was published in between.
  const later = await city.solve(layover);
  expect((await city.publish(plain.id)).userErrors).toEqual([]);
  expect(await times()).toEqual(original);
  expect((await city.publish(later.id)).userErrors).toEqual([]);
  expect(await times()).toEqual(moved);
});
