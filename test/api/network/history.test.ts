import { expect, it } from "vitest";
import { planFourTrips } from "../../support/four-trips.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const { prisma, pool } = server.services.database;

it("keeps a plan through the deletion of its inputs, and deletes it with its network", async () => {
  const { networkId, solve, publish, mutate, read, readPlan } = await planFourTrips(server);
  const plan = await solve();
  await publish(plan.id);
  await server.createKey({
    role: "DEPOT_MANAGER",
    networkId,
    depotId: (await prisma.depot.findFirstOrThrow()).id,
  });
  const copy = await mutate("networkCopy", { id: networkId, name: "copy" }, "network { id }");

  const { timetable } = await read(`timetable(code: "default") { id }`);
  expect((await mutate("timetableDelete", { id: timetable.id })).userErrors).toEqual([]);
  expect(await readPlan(plan.id, "state isStale")).toEqual({ state: "PUBLISHED", isStale: true });
  expect(await prisma.planBlockTrip.count()).toBe(4);

  for (const id of [networkId, copy.network.id])
    expect((await mutate("networkDelete", { id })).userErrors).toEqual([]);
  const { rows: tables } = await pool.query(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1",
  );
  const holdingRows = [];
  for (const { tablename } of tables) {
    if ((await pool.query(`SELECT FROM ${tablename} LIMIT 1`)).rowCount) holdingRows.push(tablename);
  }
  // The one key left is the admin's of every network.
  expect(holdingRows.sort()).toEqual(["_prisma_migrations", "api_keys", "audit_entries"]);
  expect(await prisma.apiKey.count()).toBe(1);
});
