// Riga's feed from blocks to depot building, through the API alone. The depots' capacities and costs are assumed.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { inRepository } from "../support/depot-plans.js";
import { mutationsOf } from "../support/planner-client.js";
import { useServer } from "../support/server.js";

const folder = process.env.BLOCKYARD_DATA!;
const { riga } = JSON.parse(readFileSync(path.join(folder, "expected.json"), "utf8")).gtfs;
const server = await useServer();
const mutate = mutationsOf(server);

async function upload(file: string, query = ""): Promise<string> {
  const body = new FormData();
  body.append("file", new Blob([readFileSync(file)]), path.basename(file));
  const headers = { authorization: `Bearer ${server.adminKey}` };
  const response = await fetch(`${server.url}/files/import?network=Riga${query}`, {
    method: "POST",
    headers,
    body,
  });
  expect(response.status).toBe(200);
  return ((await response.json()) as any).network.id;
}

const sum = (rows: any[], field: string) => rows.reduce((total, row) => total + row[field], 0);

it("plans blocks, houses them, and then plans for 20% growth", { timeout: 600_000 }, async () => {
  const networkId = await upload(path.join(folder, "gtfs", "riga.zip"), `&date=${riga.date}`);
  async function solveAndPublish(kind: string, options: object, selection: string) {
    const input = { networkId, waitSeconds: 250, ...options };
    const { job, plan } = await mutate(
      `${kind}Solve`,
      input,
      `job { reason } plan { id status ${selection} }`,
    );
    expect([job.reason, plan?.status]).toEqual([null, "OPTIMAL"]);
    expect((await mutate("planPublish", { planId: plan.id })).userErrors).toEqual([]);
    return plan;
  }

  const blocks = await solveAndPublish("blocks", {}, "fleetSize busTypes { busTypeCode buses }");
  expect(blocks.fleetSize).toBe(riga.layover0.fleet);
  const fleet = Object.fromEntries(
    blocks.busTypes.map(({ busTypeCode, buses }: any) => [busTypeCode, buses]),
  );

  await upload(inRepository("test/cases/riga-depots/depots.csv"));
  const allocation = await solveAndPublish(
    "allocation",
    {},
    "deadKm depots { depot { id revision } depotCode capacity buses }",
  );
  // The TP depots take only trolleybuses, and the AP depots only buses.
  const housed = (depots: any[], prefix: string, field: string) =>
    sum(
      depots.filter(({ depotCode }) => depotCode.startsWith(prefix)),
      field,
    );
  expect([housed(allocation.depots, "TP", "buses"), housed(allocation.depots, "AP", "buses")]).toEqual([
    fleet.trolleybus,
    fleet.bus,
  ]);

  for (const { depot } of allocation.depots) {
    const costs = { maxExpansion: 60, costPerPlace: 120_000, fixedCost: 500_000 };
    expect((await mutate("depotUpdate", { ...depot, ...costs })).userErrors).toEqual([]);
  }
  const costs = { years: 20, interestPercent: 4, costPerKm: 2 };
  const selection = "placesAdded deadKm depots { depotCode added parked }";
  const unchanged = await solveAndPublish("expansion", { ...costs, budget: 0 }, selection);
  expect(unchanged.deadKm).toBe(allocation.deadKm);

  const growth = await solveAndPublish("expansion", { ...costs, growthPercent: 20 }, selection);
  const [trolleybuses, buses] = [fleet.trolleybus, fleet.bus].map((count) => Math.ceil((count * 6) / 5));
  expect([housed(growth.depots, "TP", "parked"), housed(growth.depots, "AP", "parked")]).toEqual([
    trolleybuses,
    buses,
  ]);
  expect(growth.placesAdded).toBeGreaterThanOrEqual(
    Math.max(0, trolleybuses - 240) + Math.max(0, buses - 340),
  );
  const { depots } = await mutate("expansionApply", { planId: growth.id }, "depots { code }");
  expect(depots.map(({ code }: any) => code)).toEqual(
    growth.depots.filter(({ added }: any) => added > 0).map(({ depotCode }: any) => depotCode),
  );
});
