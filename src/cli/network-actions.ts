// What the `network` commands do.
import { toGlobalId } from "../model/global-id.js";
import { COLLECTIONS } from "../model/network-data.js";
import { NOUNS } from "../model/references.js";
import { UserError } from "../model/user-error.js";
import { countOf } from "../model/wording.js";
import { copyNetwork, deleteNetwork, requireNetworkNamed } from "../planning/network/networks.js";
import { summariseNetworks, type NetworkSummary } from "../store/network/summarise-networks.js";
import { withServices } from "./session.js";
import { printJson, printLines, printTable } from "./text-table.js";

function jsonOf({ id, position, ...summary }: NetworkSummary): object {
  return { id: toGlobalId("Network", id), ...summary };
}

export async function list({ json }: { json?: boolean }): Promise<void> {
  const networks = await withServices(({ database }) => summariseNetworks(database.prisma));
  if (json) return printJson(networks.map(jsonOf));
  if (networks.length === 0) return printLines(["There are no networks yet. Add one with: blockyard import"]);
  printTable(
    ["network", "created", "depots", "routes", "timetables", "trips", "schedules", "plans"],
    networks.map(({ name, createdAt, counts }) => [
      name,
      createdAt.toISOString().slice(0, 10),
      counts.depots,
      counts.routes,
      counts.timetables,
      counts.trips,
      counts.schedules,
      counts.plans,
    ]),
  );
}

export async function show(name: string, { json }: { json?: boolean }): Promise<void> {
  const [network] = await withServices(async ({ database: { prisma } }, actor) =>
    summariseNetworks(prisma, (await requireNetworkNamed(prisma, actor, name)).id),
  );
  if (json) return printJson(jsonOf(network));
  const { description, currency, detourFactor, deadheadSpeedKmh, counts, timetables } = network;
  const held = COLLECTIONS.filter((collection) => counts[collection] > 0);
  printLines([
    description === null ? name : `${name}: ${description}`,
    `Estimated deadheads are ${detourFactor} × the great circle, at ${deadheadSpeedKmh} km/h.`,
    ...(currency === "" ? [] : [`Costs are in ${currency}.`]),
    `It holds ${[...held.map((each) => countOf(counts[each], ...NOUNS[each])), countOf(counts.plans, "plan")].join(", ")}.`,
  ]);
  if (timetables.length === 0) return;
  printTable(
    ["timetable", "date", "source", "trips", "schedules"],
    timetables.map(({ code, date, source, trips, schedules }) => [code, date, source, trips, schedules]),
  );
}

export function copy(name: string, copyName: string): Promise<void> {
  return withServices(async (services, actor) => {
    const { id } = await requireNetworkNamed(services.database.prisma, actor, name);
    await copyNetwork(services, actor, id, { name: copyName });
    printLines([`Copied the network "${name}" to "${copyName}".`]);
  });
}

export function remove(name: string, { yes }: { yes?: boolean }): Promise<void> {
  return withServices(async (services, actor) => {
    const db = services.database.prisma;
    const { id } = await requireNetworkNamed(db, actor, name);
    const what = `the network "${name}" and its ${countOf(await db.plan.count({ where: { networkId: id } }), "plan")}`;
    if (!yes) throw new UserError("INVALID", `This would delete ${what} for good. Add --yes to do it.`);
    await deleteNetwork(services, actor, id);
    printLines([`Deleted ${what}.`]);
  });
}
