// The example of Agrawal and Dhingra through the API.
import { expect, it } from "vitest";
import { rowIdOf } from "../../../src/model/global-id.js";
import { expansionKind } from "../../../src/planning/kinds/expansion/expansion-kind.js";
import { comparePlans } from "../../../src/planning/plans/compare-plans.js";
import { findPlan, ofKind } from "../../../src/planning/plans/find-plan.js";
import { openPlan } from "../../../src/planning/plans/open-plan.js";
import { planJson } from "../../../src/planning/plans/plan-json.js";
import { PAPER_EXPANSION, inRepository } from "../../support/depot-plans.js";
import { plannerOf } from "../../support/planner-client.js";
import { readNetwork } from "../../support/read-network.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const { prisma } = server.services.database;
const { networkId, solve, mutate, read, change } = await plannerOf(
  server,
  await readNetwork(inRepository("seeds/expansion")),
);
const { plan } = await solve(
  "expansion",
  PAPER_EXPANSION,
  `id status totalCost capitalCost runningCost placesAdded depots { depotCode added parked }
   flows(terminus: "R2") { nodes { depot { code } fromCode buses deadKm } } map { links { depotCode terminusCode pullOuts } }`,
);
const rowId = (id: string) => rowIdOf("Plan", id, "id");
const capacities = async () =>
  (await read("depots { nodes { capacity } }")).depots.nodes.map(({ capacity }: any) => capacity);

it("shows the places, the buses sent, and the two costs apart", () => {
  expect(plan).toMatchObject({
    status: "OPTIMAL",
    totalCost: expect.closeTo(47_846_149.53, 2),
    capitalCost: 37_350_000,
    runningCost: expect.closeTo(10_496_149.53, 2),
    placesAdded: 65,
    depots: [
      { depotCode: "D1", added: 5, parked: 40 },
      { depotCode: "D2", added: 40, parked: 70 },
      { depotCode: "D3", added: 20, parked: 20 },
    ],
    flows: {
      nodes: [
        { depot: { code: "D2" }, fromCode: "R2", buses: 5, deadKm: 90 },
        { depot: { code: "D3" }, fromCode: "R2", buses: 20, deadKm: 80 },
      ],
    },
  });
  expect(plan.map.links).toContainEqual({ depotCode: "D1", terminusCode: "R3", pullOuts: 40 });
});

it("prints as JSON, as a summary and as a depot's tables", async () => {
  const stored = ofKind(expansionKind, await findPlan(prisma, server.actor, rowId(plan.id), "VIEWER"));
  expect(await planJson(prisma, stored)).toMatchObject({
    totalCost: plan.totalCost,
    depots: [{ depot: "D1", added: 5, parked: 40 }, {}, {}],
  });
  expect(expansionKind.summary(stored)).toContain(
    "  Depot D3: open with 20 places, for 12,200,000; 20 buses parked",
  );
  const [additions, flows] = expansionKind.tables(await openPlan(prisma, expansionKind, stored), "D1");
  expect([additions.rows[0].slice(0, 6), flows.rows]).toEqual([
    ["D1", 35, 5, 40, 240, 3_150_000],
    [["D1", "R3", "R3", null, 40, 240]],
  ]);
});

it("checks a hand edit, and compares it with its parent", async () => {
  const edits = {
    additions: [
      { depot: "D2", added: 45 },
      { depot: "D3", added: 15 },
    ],
    flows: [
      { depot: "D2", from: "R2", buses: 10 },
      { depot: "D3", from: "R2", buses: 15 },
    ],
  };
  const { plan: edited } = await mutate(
    "expansionEdit",
    { planId: plan.id, ...edits },
    "plan { id status capitalCost }",
  );
  expect(edited).toMatchObject({ status: "FEASIBLE", capitalCost: 37_350_000 - 5 * 60_000 });
  const { moves } = await comparePlans(server.services, server.actor, rowId(edited.id), rowId(plan.id));
  expect(
    moves.map(({ subject, aspect, before, after }) => `${subject.code} ${aspect} ${before} ${after}`),
  ).toEqual([
    "D2 places added 40 45",
    "D3 places added 20 15",
    "D2 buses sent to R2 5 10",
    "D3 buses sent to R2 20 15",
  ]);
});

it("does not apply a plan that breaks a rule", async () => {
  const supplied = {
    networkId,
    ...PAPER_EXPANSION,
    additions: [{ depot: "D1", added: 1 }],
    flows: [{ depot: "D1", from: "R1", buses: 30 }],
  };
  const { plan: partial } = await mutate("expansionCheck", supplied, "plan { id status }");
  expect((await mutate("expansionApply", { planId: partial.id })).userErrors).toMatchObject([
    { code: "VIOLATES_RULES" },
  ]);
});

it("answers with the cause when nothing fits", async () => {
  const { job } = await solve("expansion", { ...PAPER_EXPANSION, growthPercent: 40 });
  expect(job).toEqual({ state: "INFEASIBLE", reason: expect.stringContaining("12 places short") });
});

it("changes the depots only when applied, in stages, and once", async () => {
  expect((await mutate("planPublish", { planId: plan.id })).userErrors).toEqual([]);
  expect(await capacities()).toEqual([35, 30, 0]);

  await change({ termini: [{ code: "R1", busesRequired: 31 }] });
  const apply = (depots?: string[]) =>
    mutate("expansionApply", { planId: plan.id, depots }, "depots { code capacity maxExpansion }");
  expect((await apply(["D2"])).depots).toEqual([{ code: "D2", capacity: 70, maxExpansion: 10 }]);
  expect((await apply()).userErrors).toMatchObject([
    { code: "CONFLICT", message: expect.stringContaining("applied already") },
  ]);
  expect(await capacities()).toEqual([35, 70, 0]);
  await apply(["D1", "D3"]);
  expect(await capacities()).toEqual([40, 70, 20]);
});
