import { KEY_FIELDS, type Collection, type Entities } from "./network-data.js";

/** An entity's key fields. It may hold others. */
export type Key<C extends Collection> = Partial<Entities[C]>;

/** A value for each key of a collection. Its two levels spare millions of deadheads a joined string each. */
export class EntityIndex<C extends Collection, Value> {
  private readonly groups = new Map<unknown, Map<unknown, Value>>();
  private readonly groupField: keyof Entities[C] | undefined;
  private readonly lastField: keyof Entities[C];

  constructor(collection: C) {
    const fields = KEY_FIELDS[collection];
    this.groupField = fields.at(-2);
    this.lastField = fields[fields.length - 1];
  }

  get(key: Key<C>): Value | undefined {
    return this.groups.get(this.groupOf(key))?.get(key[this.lastField]);
  }

  set(key: Key<C>, value: Value): void {
    let group = this.groups.get(this.groupOf(key));
    if (group === undefined) this.groups.set(this.groupOf(key), (group = new Map<unknown, Value>()));
    group.set(key[this.lastField], value);
  }

  private groupOf(key: Key<C>): unknown {
    return this.groupField === undefined ? null : (key[this.groupField] ?? null);
  }
}

export function indexByKey<C extends Collection, Entity extends Key<C>>(
  collection: C,
  entities: Iterable<Entity>,
): EntityIndex<C, Entity> {
  const index = new EntityIndex<C, Entity>(collection);
  for (const entity of entities) index.set(entity, entity);
  return index;
}

/** A key as one text, for messages and the audit log: "D1", or "weekday/17" for a trip. */
export function describeKey<C extends Collection>(collection: C, key: Key<C>): string {
  return KEY_FIELDS[collection].flatMap((field) => key[field] ?? []).join("/");
}
