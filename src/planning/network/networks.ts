// Creating, finding, changing, copying and deleting whole networks.
import { notFound } from "../../model/global-id.js";
import { DEFAULT_SETTINGS } from "../../model/network.js";
import { checkText } from "../../model/text.js";
import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";
import { inTransaction, type Db } from "../../store/database.js";
import { Prisma, type Network } from "../../store/generated/client.js";
import { refreshStatistics } from "../../store/network/bulk-load.js";
import { copyContents, deleteWholeNetwork, holdNetworkStill } from "../../store/network/whole-network.js";
import { mayRead, readableNetworkIds, requireRole, type Actor } from "../access.js";
import type { Services } from "../services.js";
import { changeNetwork, changeOf, requireRevision, type NetworkChange } from "./change-network.js";
import { checkedFields, differingFields, fieldsOf, type GivenNetworkFields } from "./network-fields.js";

export function nameTaken(name: string): UserError {
  return new UserError("DUPLICATE", `A network named "${name}" exists already. Choose another name.`, {
    field: "name",
  });
}

/** The condition, for Prisma, that the actor may read a network. */
export function readableBy(actor: Actor): Prisma.NetworkWhereInput {
  const ids = readableNetworkIds(actor);
  return ids === null ? {} : { id: { in: ids } };
}

/** Null if there is none that the actor may read. */
export async function findNetworkByName(db: Db, actor: Actor, name: string): Promise<Network | null> {
  const network = checkText(name) === null ? await db.network.findUnique({ where: { name } }) : null;
  return network !== null && mayRead(actor, network.id) ? network : null;
}

export async function requireNetworkNamed(db: Db, actor: Actor, name: string): Promise<Network> {
  const network = await findNetworkByName(db, actor, name);
  if (network !== null) return network;
  const others = await db.network.findMany({ where: readableBy(actor), orderBy: { position: "desc" } });
  const names = listOf(others.map((other) => `"${other.name}"`));
  const remedy =
    others.length === 0 ? "Import one first." : `There ${others.length === 1 ? "is" : "are"} ${names}.`;
  throw new UserError("NOT_FOUND", `No network is named "${name}". ${remedy}`, { field: "network" });
}

/**
 * Adds an empty network within a transaction; null if the name is taken. It takes a role in every network:
 * another could not reach the new one, and would learn which names exist.
 */
export async function addNetwork(
  db: Db,
  actor: Actor,
  given: GivenNetworkFields & { name: string },
): Promise<NetworkChange | null> {
  requireRole(actor, null, "PLANNER");
  const data = { ...DEFAULT_SETTINGS, ...checkedFields(given), name: given.name };
  const [network] = await db.network.createManyAndReturn({ data, skipDuplicates: true });
  if (network === undefined) return null;
  const change = changeOf(db, actor, network);
  await change.audit({ action: "CREATE", entityType: "Network", entityCode: network.name, after: data });
  return change;
}

export function createNetwork(
  { database }: Services,
  actor: Actor,
  given: GivenNetworkFields & { name: string },
): Promise<Network> {
  return inTransaction(database, async (db) => {
    const change = await addNetwork(db, actor, given);
    if (change === null) throw nameTaken(given.name);
    return change.network;
  });
}

export function updateNetwork(
  services: Services,
  actor: Actor,
  { id, revision }: { id: string; revision: number },
  given: GivenNetworkFields,
): Promise<Network> {
  return changeNetwork(services, actor, id, (change) => {
    requireRole(actor, id, "PLANNER");
    requireRevision("network", change.network.revision, revision);
    if (differingFields(change.network, given).includes("name")) requireRole(actor, null, "ADMIN");
    return setNetworkFields(change, given);
  });
}

export async function setNetworkFields(
  { db, network, audit }: NetworkChange,
  given: GivenNetworkFields,
): Promise<Network> {
  const changed = differingFields(network, checkedFields(given));
  if (changed.length === 0) return network;
  const [before, after] = [fieldsOf(network, changed), fieldsOf(given, changed)];
  await audit({ action: "UPDATE", entityType: "Network", entityCode: network.name, before, after });
  try {
    return await db.network.update({
      where: { id: network.id },
      data: { ...after, revision: { increment: 1 } },
    });
  } catch (error) {
    const taken = error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
    throw taken ? nameTaken(after.name ?? "") : error;
  }
}

/** A new network with another's settings and data, for what-if work. Plans, jobs and keys stay behind. */
export async function copyNetwork(
  { database }: Services,
  actor: Actor,
  sourceId: string,
  given: { name: string; description?: string | null },
): Promise<Network> {
  requireRole(actor, sourceId, "PLANNER");
  const { network, large } = await inTransaction(database, async (db) => {
    const source = await holdNetworkStill(db, sourceId);
    if (source === null) throw notFound("Network");
    const change = await addNetwork(db, actor, { ...fieldsOf(source), ...fieldsOf(given), name: given.name });
    if (change === null) throw nameTaken(given.name);
    const large = await copyContents(db, sourceId, change.network.id);
    const after = { copyOf: source.name };
    await change.audit({ action: "COPY", entityType: "Network", entityCode: given.name, after });
    return { network: change.network, large };
  });
  await refreshStatistics(database, large);
  return network;
}

/** Deletes a network with its data, plans, jobs and keys. Its audit log stays. */
export function deleteNetwork(services: Services, actor: Actor, id: string): Promise<Network> {
  return changeNetwork(services, actor, id, async ({ db, network, audit }) => {
    requireRole(actor, id, "ADMIN");
    await deleteWholeNetwork(db, id);
    await audit({
      action: "DELETE",
      entityType: "Network",
      entityCode: network.name,
      before: fieldsOf(network),
    });
    return network;
  });
}
