import { changedFields } from "../../model/entity-changes.js";
import { describeKey } from "../../model/entity-index.js";
import type { Collection, Entities } from "../../model/network-data.js";
import { TYPE_NAMES } from "../../model/references.js";
import { updateEntities } from "../../store/network/write-entities.js";
import type { NetworkChange } from "./change-network.js";

/** An entity as the audit log names it. */
export function subjectOf<C extends Collection>(
  collection: C,
  entity: Entities[C],
): { entityType: string; entityCode: string } {
  return { entityType: TYPE_NAMES[collection], entityCode: describeKey(collection, entity) };
}

/** Stores and audits an entity's new state, if it differs. */
export async function writeUpdate<C extends Collection>(
  { db, network, audit }: NetworkChange,
  collection: C,
  before: Entities[C],
  after: Entities[C],
): Promise<void> {
  const changed = changedFields(collection, before, after);
  if (changed.length === 0) return;
  const part = (entity: Entities[C]): object =>
    Object.fromEntries(changed.map((field) => [field, entity[field]]));
  await updateEntities(db, network.id, collection, [after]);
  await audit({
    action: "UPDATE",
    ...subjectOf(collection, before),
    before: part(before),
    after: part(after),
  });
}
