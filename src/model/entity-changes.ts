import type { DepotBusType } from "./network.js";
import { BLANK, type Collection, type Entities } from "./network-data.js";

/** What to do to one collection. Each entity is whole. */
export interface EntityChanges<Entity> {
  added: Entity[];
  updated: Entity[];
  removed: Entity[];
}

export type NetworkChanges = { [C in Collection]: EntityChanges<Entities[C]> };

/** The fields in which two states of an entity differ. A list of bus types has no order. */
export function changedFields<C extends Collection>(
  collection: C,
  before: Entities[C],
  after: Entities[C],
): (keyof Entities[C] & string)[] {
  const fields = Object.keys(BLANK[collection]) as (keyof Entities[C] & string)[];
  return fields.filter((field) => {
    const [left, right] = [before[field], after[field]];
    if (!Array.isArray(left) || !Array.isArray(right)) return left !== right;
    return listText(field, left as ListItem[]) !== listText(field, right as ListItem[]);
  });
}

type ListItem = string | DepotBusType;

function listText(field: string, items: ListItem[]): string {
  const texts = items.map((item) => (typeof item === "string" ? item : `${item.busType}\0${item.places}`));
  return (field === "busTypes" ? texts.sort() : texts).join("\0");
}
