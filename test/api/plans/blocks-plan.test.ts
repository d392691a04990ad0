import pg from "pg";
import { describe, expect, it, vi } from "vitest";
import { at } from "../../support/blocks-inputs.js";
import { planFourTrips } from "../../support/four-trips.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const { prisma } = server.services.database;
const city = await planFourTrips(server);
const first = await city.solve();

const BLOCKS = "blocks { nodes { code trips { tripCode } } }";
const tripsOf = (plan: any) =>
  plan.blocks.nodes.map((block: any) => block.trips.map((trip: any) => trip.tripCode));
const rulesOf = (plan: any) => plan.violations.map((violation: any) => violation.rule);

describe("blocksSolve", () => {
  it("stores a proven plan beside the operator's own blocks", async () => {
    const plan = await city.readPlan(
      first.id,
      `version state status method author gap isStale fleetSize fleetLowerBound deadKm deadKmLowerBound
       figures { serviceHours layoverHours } baseline { figures { fleetSize } } headline { name before after difference }
       depots { depot { code } figures { fleetSize } } ${BLOCKS}`,
    );
    expect(plan).toMatchObject({
      version: 1,
      state: "DRAFT",
      status: "OPTIMAL",
      method: "auto",
      author: "admin",
    });
    expect(plan).toMatchObject({
      gap: 0,
      isStale: false,
      fleetSize: 2,
      fleetLowerBound: 2,
      deadKm: 0,
      deadKmLowerBound: 0,
    });
    // Four half-hour trips, and waits of 4 and 20 minutes.
    expect(plan.figures).toEqual({ serviceHours: 2, layoverHours: 0.4 });
    expect(plan.headline[0]).toEqual({ name: "fleetSize", before: 3, after: 2, difference: -1 });
    expect(plan.depots).toEqual([{ depot: { code: "D1" }, figures: { fleetSize: 2 } }]);
    expect(tripsOf(plan)).toEqual([
      ["t1", "t2"],
      ["t3", "t4"],
    ]);
  });

  it("takes options in the units that their names give, and reuses the snapshot", async () => {
    const plan = await city.solve(
      { minLayoverMinutes: 5 },
      "fleetSize deadKm options { minLayoverMinutes method }",
    );
    expect(plan).toEqual({ fleetSize: 3, deadKm: 20, options: { minLayoverMinutes: 5, method: "AUTO" } });
    expect(await prisma.snapshot.count({ where: { networkId: city.network.id } })).toBe(1);
  });

  it("names an option that is out of range", async () => {
    const { job, userErrors } = await city.mutate(
      "blocksSolve",
      { networkId: city.networkId, minLayoverMinutes: -1 },
      "job { id }",
    );
    expect(job).toBeNull();
    expect(userErrors).toMatchObject([{ code: "INVALID", field: ["input", "minLayoverMinutes"] }]);
  });

  it("answers that no plan exists, with the cause", async () => {
    const input = { networkId: city.networkId, fleet: 1, waitSeconds: 120 };
    const { job, plan } = await city.mutate("blocksSolve", input, "job { state reason } plan { id }");
    expect(plan).toBeNull();
    expect(job.state).toBe("INFEASIBLE");
    expect(job.reason).toMatch(/2 buses/);
  });

  it("gives a retry with the same key the same job", async () => {
    const input = { networkId: city.networkId, idempotencyKey: "once", waitSeconds: 120 };
    const selection = "job { id plan { id } }";
    const [one, two] = await Promise.all([1, 2].map(() => city.mutate("blocksSolve", input, selection)));
    expect(one.job.plan).not.toBeNull();
    expect(two.job).toEqual(one.job);
  });

  it("counts buses through the day", async () => {
    const { busesInUse } = await city.readPlan(
      first.id,
      "busesInUse(stepMinutes: 30) { startSeconds inService inProgress baselineInProgress }",
    );
    expect(busesInUse).toEqual([
      { startSeconds: at("08:00"), inService: 2, inProgress: 2, baselineInProgress: 2 },
      { startSeconds: at("08:30"), inService: 2, inProgress: 2, baselineInProgress: 3 },
      { startSeconds: at("09:00"), inService: 2, inProgress: 2, baselineInProgress: 2 },
    ]);
  });
});

describe("plans made by hand", () => {
  const selection = `plan { status origin method parent { id } fleetSize lowerBound gap violations { rule } ${BLOCKS} }`;
  const edit = (edits: object) => city.mutate("blocksEdit", { planId: first.id, ...edits }, selection);

  it("moves a trip to a new block, in a child version that keeps the bound", async () => {
    const { plan } = await edit({ tripMoves: [{ trip: "t2", toBlock: "spare" }] });
    expect(plan).toMatchObject({ status: "FEASIBLE", origin: "EDITED", method: "manual", parent: first });
    expect(plan).toMatchObject({ fleetSize: 3, lowerBound: 2, gap: 1 / 3 });
    expect(tripsOf(plan)).toEqual([["t1"], ["t3", "t4"], ["t2"]]);
  });

  it("stores an edit that cannot be driven with its violation", async () => {
    const { blocks } = await city.readPlan(first.id, BLOCKS);
    // t3 arrives at 08:40, six minutes after t2 leaves.
    const { plan } = await edit({ tripMoves: [{ trip: "t2", toBlock: blocks.nodes[1].code }] });
    expect(plan).toMatchObject({ status: "VIOLATES_RULES", gap: null });
    expect(rulesOf(plan)).toContain("CONNECTION_TOO_SHORT");
  });

  it("refuses an edit of something that the plan lacks", async () => {
    for (const edits of [
      { tripMoves: [{ trip: "t9", toBlock: "B" }] },
      { blockChanges: [{ block: "none", depot: "D1" }] },
    ]) {
      expect((await edit(edits)).userErrors).toMatchObject([{ code: "NOT_FOUND" }]);
    }
  });

  it("checks a client's own blocks", async () => {
    const block = (code: string, ...trips: string[]) => ({
      code,
      depot: "D1",
      trips: trips.map((trip) => ({ trip })),
    });
    const check = async (...blocks: object[]) =>
      (await city.mutate("blocksCheck", { networkId: city.networkId, blocks }, selection)).plan;
    expect(await check(block("a", "t1", "t2"), block("b", "t3", "t4"))).toMatchObject({
      status: "FEASIBLE",
      origin: "SUPPLIED",
    });
    const wrong = await check(block("a", "t1", "t2"), block("b", "t3", "t9"));
    expect(rulesOf(wrong).sort()).toEqual(["TRIP_UNCOVERED", "UNKNOWN_REFERENCE"]);
    expect(tripsOf(wrong)[1]).toEqual(["t3", "t9"]);
  });
});

it("reads a page of plans with their blocks and trips in a fixed number of statements", async () => {
  async function statementsFor(count: number) {
    const query = vi.spyOn(pg.Client.prototype, "query");
    const { plans } =
      await city.read(`plans(last: ${count}) { totalCount nodes { isStale network { name } ... on BlocksPlan {
      blocks { totalCount nodes { depot { code } trips { trip { code } from { code } } } } } } }`);
    const texts = query.mock.calls.map(([sent]: any[]) => sent.text ?? sent);
    query.mockRestore();
    expect(plans.nodes).toHaveLength(count);
    // The worker shares the process, and polls for jobs.
    return texts.filter((text) => /\b(plans|plan_\w+|networks|depots|termini|trips)\b/.test(text)).length;
  }
  await statementsFor(1);
  expect(await statementsFor(6)).toBe(await statementsFor(1));
});
