import { changedFields, type EntityChanges, type NetworkChanges } from "../../model/entity-changes.js";
import { describeKey, indexByKey } from "../../model/entity-index.js";
import type { ImportProblem } from "../../model/import-batch.js";
import { COLLECTIONS, type Collection, type Entities, type NetworkData } from "../../model/network-data.js";
import type { Network } from "../../store/generated/client.js";

const MOST_EXAMPLES = 10;

interface CollectionReport {
  collection: Collection;
  added: number;
  updated: number;
  removed: number;
  /** The first updates and removals, such as `D1: capacity 30 → 35`. */
  examples: string[];
}

export interface ImportReport {
  /** Null after a dry run for a network that does not exist. */
  network: Network | null;
  /** Whether the network is new, or would be. */
  created: boolean;
  dryRun: boolean;
  /** The codes of the timetables that the inputs gave trips for. */
  timetables: string[];
  /** Only the collections that changed. */
  changes: CollectionReport[];
  warnings: ImportProblem[];
  notes: string[];
}

const shown = (value: unknown): string => (value === null ? "blank" : JSON.stringify(value));

function examplesOf<C extends Collection>(
  collection: C,
  stored: Entities[C][],
  { updated, removed }: EntityChanges<Entities[C]>,
): string[] {
  const firstUpdated = indexByKey<C, Entities[C]>(collection, updated.slice(0, MOST_EXAMPLES));
  const updates = stored.flatMap((before) => {
    const after = firstUpdated.get(before);
    if (after === undefined) return [];
    const fields = changedFields(collection, before, after);
    const differences = fields.map((field) => `${field} ${shown(before[field])} → ${shown(after[field])}`);
    return `${describeKey(collection, before)}: ${differences.join(", ")}`;
  });
  const removals = removed
    .slice(0, MOST_EXAMPLES)
    .map((entity) => `${describeKey(collection, entity)}: removed`);
  return [...updates, ...removals];
}

export function reportChanges(stored: NetworkData, changes: NetworkChanges): CollectionReport[] {
  return COLLECTIONS.flatMap((collection) => {
    const { added, updated, removed } = changes[collection];
    if (added.length + updated.length + removed.length === 0) return [];
    const examples = examplesOf<Collection>(collection, stored[collection], changes[collection]);
    return { collection, added: added.length, updated: updated.length, removed: removed.length, examples };
  });
}
