import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { importInputs } from "../../src/planning/network/import-inputs.js";
import { useServer } from "../support/server.js";

const server = await useServer();
const page = readFileSync("docs/walkthrough.md", "utf8");
const operations = new Map(
  [...page.matchAll(/```graphql\n(\w+ (\w+)[^`]*)```/g)].map(([, text, name]) => [name, text]),
);

/** Runs one of the page's operations, and returns its one field. */
async function run(name: string, variables: object = {}): Promise<any> {
  const [result]: any[] = Object.values(await server.data(operations.get(name)!, variables));
  expect(result.userErrors ?? []).toEqual([]);
  return result;
}

async function publish({ id }: { id: string }) {
  expect((await run("Publish", { planId: id })).plan.state).toBe("PUBLISHED");
}

it("follows the page from demand to expansion, each published plan feeding the next", async () => {
  await importInputs(server.services, server.actor, { paths: ["seeds/city"], network: { name: "city" } });
  const [{ id: networkId }] = (await run("Networks")).nodes;

  const { plan: service } = await run("PlanService", { networkId });
  const figure = (wanted: string) => service.headline.find(({ name }: any) => name === wanted);
  expect(service.status).toBe("OPTIMAL");
  expect(figure("totalTrips").before).toBeGreaterThan(service.totalTrips);
  expect(figure("leftBehind").before).toBeGreaterThan(0);
  expect(figure("leftBehind").after).toBe(0);
  await publish(service);

  const generated = await run("GenerateTimetable", { servicePlanId: service.id });
  expect(generated).toMatchObject({ tripCount: service.totalTrips, warnings: [] });
  const question = { networkId, timetableId: generated.timetable.id };

  const { plan: blocks } = await run("PlanBlocks", question);
  expect(blocks.figures.tripCount).toBe(service.totalTrips);
  expect(blocks.fleetLowerBound).toBeLessThanOrEqual(blocks.fleetSize);
  await publish(blocks);

  const { plan: allocation } = await run("PlanAllocation", question);
  expect(allocation).toMatchObject({ status: "OPTIMAL", scheduleCount: blocks.fleetSize });
  expect(allocation.deadKm).toBeLessThanOrEqual(Math.min(allocation.baseline.objective, blocks.deadKm));
  await publish(allocation);

  const { plan: expansion } = await run("PlanExpansion", question);
  const places = expansion.depots.reduce((sum: number, { capacity }: any) => sum + capacity, 0);
  expect(expansion.status).toBe("OPTIMAL");
  expect(Math.abs(expansion.buses - 1.6 * blocks.fleetSize)).toBeLessThan(1);
  expect(expansion.buses).toBeGreaterThan(places);
  expect(expansion.placesAdded).toBeGreaterThanOrEqual(expansion.buses - places);
  await publish(expansion);
});
