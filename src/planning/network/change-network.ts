import { notFound } from "../../model/global-id.js";
import { UserError } from "../../model/user-error.js";
import { asJson, inTransaction, type Db } from "../../store/database.js";
import { publishEvent } from "../../store/events.js";
import type { Network } from "../../store/generated/client.js";
import { requireRole, type Actor } from "../access.js";
import type { Services } from "../services.js";

interface Audited {
  /** A verb in capitals, such as `UPDATE` or `PUBLISH`. */
  action: string;
  /** As the API names it, such as `Depot`. */
  entityType: string;
  entityCode?: string | null;
  before?: object | null;
  after?: object | null;
}

export interface NetworkChange {
  db: Db;
  /** As it is under the lock, with this change counted in its `dataVersion`. */
  network: Network;
  /** Writes to the audit log, and tells the network's subscribers once the change is committed. */
  audit(entry: Audited): Promise<void>;
}

/** The change of a network that the transaction has created or locked. */
export function changeOf(db: Db, actor: Actor, network: Network): NetworkChange {
  const networkId = network.id;
  return {
    db,
    network,
    async audit({ before, after, ...entry }) {
      const states = { before: asJson(before ?? undefined), after: asJson(after ?? undefined) };
      const { id } = await db.auditEntry.create({
        data: { ...entry, ...states, networkId, author: actor.name },
        select: { id: true },
      });
      await publishEvent(db, { type: "network", networkId, auditEntryId: id });
    },
  };
}

/**
 * Runs `work` in one transaction that holds the network's lock, so changes to a network happen one at a time and
 * each sees all before it. This turns away only those who may change nothing; `work` checks the role that it needs.
 */
export function changeNetwork<Result>(
  { database }: Services,
  actor: Actor,
  networkId: string,
  work: (change: NetworkChange) => Promise<Result>,
): Promise<Result> {
  return inTransaction(database, async (db) => {
    requireRole(actor, networkId, "DEPOT_MANAGER");
    // The update takes the lock. It does not hold up jobs and plans, which only refer to the row.
    const [network] = await db.network.updateManyAndReturn({
      where: { id: networkId },
      data: { dataVersion: { increment: 1 } },
    });
    if (network === undefined) throw notFound("Network");
    return work(changeOf(db, actor, network));
  });
}

/** Refuses a change that was decided on an older state than the stored one. */
export function requireRevision(noun: string, stored: number, read: number): void {
  if (read === stored) return;
  const message = `The ${noun} is at revision ${stored}, not ${read}: it has changed since it was read. Read it again, then retry.`;
  throw new UserError("CONFLICT", message, { field: "revision" });
}
