// What a depot manager may change: their depot, its schedules, and the deadheads between it and the termini.
import type { Collection, Entities } from "../../model/network-data.js";
import type { Deadhead } from "../../model/network.js";
import type { Db } from "../../store/database.js";
import {
  AccessError,
  atLeast,
  managedDepotIds,
  requireRole,
  roleIn,
  type Actor,
  type Role,
} from "../access.js";

export type Verb = "Create" | "Update" | "Delete";

/** The least role that may ever do this. */
export function leastRoleTo(verb: Verb, collection: Collection): Role {
  const shared = collection === "schedules" || collection === "deadheads";
  return shared || (collection === "depots" && verb === "Update") ? "DEPOT_MANAGER" : "PLANNER";
}

/** A code that is also a terminus's names the terminus, which every depot's buses may use. */
async function depotsAtEnds(db: Db, networkId: string, { from, to }: Deadhead): Promise<string[]> {
  const termini = await db.terminus.findMany({ where: { networkId, code: { in: [from, to] } } });
  return [from, to].filter((code) => !termini.some((terminus) => terminus.code === code));
}

async function ownersOf(
  db: Db,
  networkId: string,
  collection: Collection,
  entity: object,
): Promise<(string | null)[]> {
  if (collection === "deadheads") return depotsAtEnds(db, networkId, entity as Deadhead);
  return [
    collection === "depots" ? (entity as Entities["depots"]).code : (entity as Entities["schedules"]).depot,
  ];
}

/** Refuses a depot manager unless this state of the entity belongs to their depots alone. */
export async function requireOwnership<C extends Collection>(
  db: Db,
  actor: Actor,
  networkId: string,
  collection: C,
  entity: Entities[C],
): Promise<void> {
  if (atLeast(roleIn(actor, networkId) ?? "VIEWER", "PLANNER")) return;
  requireRole(actor, networkId, leastRoleTo("Update", collection));
  const managed = await db.depot.findMany({
    where: { networkId, id: { in: managedDepotIds(actor, networkId) } },
  });
  const owners = await ownersOf(db, networkId, collection, entity);
  if (owners.length > 0 && owners.every((owner) => managed.some(({ code }) => code === owner))) return;
  throw new AccessError("A depot manager may change only their own depot, its schedules and its deadheads.");
}
