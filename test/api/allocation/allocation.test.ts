// The example of Mathirajan and others through the API. Dead km are in the paper's Table 1.
import { describe, expect, it } from "vitest";
import { rowIdOf } from "../../../src/model/global-id.js";
import { allocationKind } from "../../../src/planning/kinds/allocation/allocation-kind.js";
import { findPlan, ofKind } from "../../../src/planning/plans/find-plan.js";
import { openPlan } from "../../../src/planning/plans/open-plan.js";
import { planJson } from "../../../src/planning/plans/plan-json.js";
import { inRepository, rule } from "../../support/depot-plans.js";
import { plannerOf } from "../../support/planner-client.js";
import { readNetwork } from "../../support/read-network.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const { prisma } = server.services.database;
const paper = await readNetwork(inRepository("seeds/allocation"));
const planner = await plannerOf(server, paper);
const { plan: optimum } = await planner.solve("allocation", { costPerKm: 2 });

const readPlan = async (id: string, selection: string) =>
  (await server.data(`query ($id: ID!) { plan(id: $id) { ... on AllocationPlan { ${selection} } } }`, { id }))
    .plan;
const storedPlan = async (id: string) =>
  ofKind(allocationKind, await findPlan(prisma, server.actor, rowIdOf("Plan", id, "id"), "VIEWER"));

describe("a solved plan", () => {
  it("shows before and after, the saving, and what a place is worth", async () => {
    const selection = `status objective lowerBound deadKm longestDeadRunKm moveCount placeValuesExact options { method costPerKm }
      baseline { deadKm longestDeadRunKm violationCount } saving { dailyKm yearlyKm yearlyMoney }
      depots { depot { code } capacity busesBefore buses deadKmBefore deadKm placeValueKm placeValuePerYear }`;
    expect(await readPlan(optimum.id, selection)).toMatchObject({
      ...{
        status: "OPTIMAL",
        objective: 153.1,
        lowerBound: 153.1,
        deadKm: 153.1,
        longestDeadRunKm: 18.2,
        moveCount: 6,
        placeValuesExact: true,
      },
      options: { method: "EXACT", costPerKm: 2 },
      baseline: { deadKm: 170.1, longestDeadRunKm: 22.2, violationCount: 0 },
      saving: { dailyKm: 17, yearlyKm: 6205, yearlyMoney: 12_410 },
      depots: [
        {
          depot: { code: "D1" },
          capacity: 3,
          busesBefore: 3,
          buses: 3,
          deadKmBefore: 50.4,
          deadKm: 51.6,
          placeValueKm: 0,
        },
        { depot: { code: "D2" }, deadKm: 53.2, placeValueKm: 0.8, placeValuePerYear: 584 },
        { depot: { code: "D3" }, deadKm: 48.3 },
      ],
    });
  });

  it("lists its moves, and filters by depot and schedule", async () => {
    const { moves, assignments, one } = await readPlan(
      optimum.id,
      `moves(depot: "D1") { nodes { scheduleCode previousDepotCode depotCode } } assignments(depot: "D1") { totalCount }
       one: assignments(schedule: "B3") { nodes { schedule { code } from { name } toCode deadKm previousDeadKm } }`,
    );
    expect(moves.nodes.map((move: any) => Object.values(move).join(" "))).toEqual([
      "B2 D1 D3",
      "B3 D1 D2",
      "B7 D2 D1",
      "B12 D3 D1",
    ]);
    expect(assignments.totalCount).toBe(3);
    expect(one.nodes).toEqual([
      {
        schedule: { code: "B3" },
        from: { name: "Malleswaram Bus Station" },
        toCode: "BBS",
        deadKm: 14.8,
        previousDeadKm: 22.2,
      },
    ]);
  });

  it("maps its dead runs", async () => {
    const { map } = await readPlan(
      optimum.id,
      "map { depots { code } links { depotCode terminusCode pullOuts pullIns deadKm } linksBefore { deadKm } }",
    );
    const total = (links: any[]) => links.reduce((sum, { deadKm }) => sum + deadKm, 0);
    // B7 starts at BBS, and B1 and B12 end there: three runs of 10.2 km.
    expect(map.links).toContainEqual({
      depotCode: "D1",
      terminusCode: "BBS",
      pullOuts: 1,
      pullIns: 2,
      deadKm: 30.6,
    });
    expect([total(map.links), total(map.linksBefore)]).toEqual([
      expect.closeTo(153.1),
      expect.closeTo(170.1),
    ]);
  });

  it("prints as JSON, as a summary and as a depot's tables", async () => {
    const plan = await storedPlan(optimum.id);
    const json: any = await planJson(prisma, plan);
    expect([json.deadKm, json.assignments[1], json.moves[0]]).toEqual([
      153.1,
      { schedule: "B2", depot: "D3" },
      { schedule: "B2", depot: "D3", previousDepot: "D1" },
    ]);
    expect(allocationKind.summary(plan)).toContain(
      "Moving 6 schedules saves 17 km a day: 6,205 km a year, worth 12,410.",
    );
    const [assignments, moves, loads] = allocationKind.tables(
      await openPlan(prisma, allocationKind, plan),
      "D2",
    );
    expect([assignments.rows[0], moves.rows.length]).toEqual([
      ["B3", "MBS", "BBS", null, "D2", 14.8, "D1"],
      4,
    ]);
    expect(loads.rows).toEqual([["D2", 5, 5, 5, 61.8, 53.2, 0.8]]);
  });
});

describe("plans made by hand", () => {
  it("are checked, and keep the parent's bound", async () => {
    const edit = (moves: object[]) =>
      planner.mutate(
        "allocationEdit",
        { planId: optimum.id, moves },
        "plan { status deadKm lowerBound violations { rule } }",
      );
    // B12 gains 0.8 km at D2, and B4 loses 5 at D1.
    const swap = [
      { schedule: "B12", depot: "D2" },
      { schedule: "B4", depot: "D1" },
    ];
    expect((await edit(swap)).plan).toEqual({
      status: "FEASIBLE",
      deadKm: 157.3,
      lowerBound: 153.1,
      violations: [],
    });
    expect((await edit(swap.slice(0, 1))).plan).toMatchObject({
      status: "VIOLATES_RULES",
      violations: [{ rule: "DEPOT_OVER_CAPACITY" }],
    });
    expect((await edit([{ schedule: "B1", depot: "D9" }])).userErrors).toMatchObject([
      { code: "NOT_FOUND", field: ["input", "moves", "0", "depot"] },
    ]);
  });

  it("are kept whole even where they name what does not exist, and cannot be published", async () => {
    const assignments = [
      { schedule: "B1", depot: "D1" },
      { schedule: "ghost", depot: "D1" },
    ];
    const selection = "plan { id status assignments { nodes { scheduleCode deadKm } } }";
    const { plan } = await planner.mutate(
      "allocationCheck",
      { networkId: planner.networkId, assignments },
      selection,
    );
    expect(plan.assignments.nodes).toEqual([
      { scheduleCode: "B1", deadKm: 18.2 },
      { scheduleCode: "ghost", deadKm: null },
    ]);
    expect((await planner.mutate("planPublish", { planId: plan.id })).userErrors[0].code).toBe(
      "VIOLATES_RULES",
    );
  });
});

it("publishes depots, rolls back past a limit on moves, and keeps a schedule's history", async () => {
  const { solve, mutate, read, change } = await plannerOf(server, paper);
  const depotsOfB3 = async () => {
    const { schedules, scheduleHistory } = await read(
      'schedules { nodes { code depot { code } } } scheduleHistory(code: "B3") { nodes { depotCode } }',
    );
    const { depot } = schedules.nodes.find(({ code }: any) => code === "B3");
    return [depot.code, ...scheduleHistory.nodes.map(({ depotCode }: any) => depotCode)];
  };
  const [still, best] = [(await solve("allocation", { maxMoves: 0 })).plan, (await solve("allocation")).plan];
  await mutate("planPublish", { planId: best.id });
  expect(await readPlan(best.id, "state isStale")).toEqual({ state: "PUBLISHED", isStale: false });
  expect(await depotsOfB3()).toEqual(["D2", "D2"]);
  expect((await mutate("planPublish", { planId: still.id })).userErrors).toEqual([]);
  expect(await depotsOfB3()).toEqual(["D1", "D1", "D2"]);

  await change({ allocationRules: [rule("bridge", "FORBIDDEN", ["B3"], "D2")] });
  expect((await mutate("planPublish", { planId: best.id })).userErrors).toMatchObject([
    { violations: [{ rule: "ALLOCATION_RULE" }] },
  ]);
});

it("stores a heuristic's plan with the rule that it breaks", async () => {
  const { plan } = await planner.solve(
    "allocation",
    { method: "RA_DK", maxMoves: 0 },
    "status deadKm violations { rule }",
  );
  expect(plan).toEqual({ status: "VIOLATES_RULES", deadKm: 159.7, violations: [{ rule: "MAX_MOVES" }] });
});

describe("the trade-off", () => {
  // With X at P and Y at Q the runs are 2 and 10 km; the other way round, 8 and 6.
  const km = { PA: 1, QA: 4, PB: 3, QB: 5 };
  const data = {
    termini: [{ code: "A" }, { code: "B" }],
    depots: ["P", "Q"].map((code) => ({ code, capacity: 1 })),
    deadheads: Object.entries(km).map(([[from, to], length]) => ({ from, to, metres: length * 1000 })),
    schedules: [
      { code: "X", from: "A", to: "A", depot: "P" },
      { code: "Y", from: "B", to: "B", depot: "Q" },
    ],
  };

  it("gives each point, or the reason for none", async () => {
    const { networkId } = await plannerOf(server, data);
    const fields = "points { longestDeadRunKm deadKm moveCount } complete reason";
    const query = `query ($id: ID!) { all: allocationTradeOff(networkId: $id) { ${fields} } none: allocationTradeOff(networkId: $id, maxDeadRunKm: 7) { ${fields} } }`;
    expect(await server.data(query, { id: networkId })).toEqual({
      all: {
        points: [
          { longestDeadRunKm: 10, deadKm: 12, moveCount: 0 },
          { longestDeadRunKm: 8, deadKm: 14, moveCount: 2 },
        ],
        complete: true,
        reason: null,
      },
      none: {
        points: [],
        complete: true,
        reason: expect.stringContaining("can go only to P, which offers 1"),
      },
    });
  });
});
