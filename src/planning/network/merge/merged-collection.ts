import { changedFields, type EntityChanges } from "../../../model/entity-changes.js";
import { EntityIndex, describeKey, type Key } from "../../../model/entity-index.js";
import type { ImportedRow } from "../../../model/import-batch.js";
import { BLANK, KEY_FIELDS, entityOf, type Collection, type Entities } from "../../../model/network-data.js";
import { NOUNS } from "../../../model/references.js";
import { checkEntity, isRequired } from "../check-entity.js";
import { columnOf, type Findings, type Origin } from "./findings.js";

/** One collection while an import is merged into it. Stored entities keep their slots, and new ones follow. */
export class MergedCollection<C extends Collection> {
  private readonly entities: (Entities[C] | null)[];
  /** For each slot, the last row that gave it. */
  private readonly origins: (Origin | undefined)[];
  private readonly slots: EntityIndex<C, number>;
  private readonly required: (keyof Entities[C] & string)[];

  constructor(
    readonly name: C,
    readonly stored: Entities[C][],
    private readonly findings: Findings,
  ) {
    this.entities = [...stored];
    this.origins = stored.map(() => undefined);
    this.slots = new EntityIndex(name);
    stored.forEach((entity, slot) => this.slots.set(entity, slot));
    const fields = Object.keys(BLANK[name]) as (keyof Entities[C] & string)[];
    this.required = fields.filter((field) => isRequired(name, field));
  }

  get(key: Key<C>): Entities[C] | null {
    const slot = this.slots.get(key);
    return slot === undefined ? null : this.entities[slot];
  }

  originOf(key: Key<C>): Origin | undefined {
    const slot = this.slots.get(key);
    return slot === undefined ? undefined : this.origins[slot];
  }

  /** Updates the entity that has the row's key with the fields that the row has, or adds one. */
  merge(row: ImportedRow<Entities[C]>): void {
    const entity = entityOf(this.name, row.fields);
    const slot = this.slots.get(entity);
    if (slot === undefined) return this.addRow(entity, row);
    const earlier = this.origins[slot];
    if (earlier?.file === row.file) return this.reportRepeat(entity, earlier, row);
    // A figure from a file is the planner's own, even where it replaces a measured one.
    const source = this.name === "deadheads" ? { source: BLANK.deadheads.source } : {};
    this.entities[slot] = { ...(this.entities[slot] ?? entity), ...source, ...row.fields };
    this.origins[slot] = row;
  }

  add(entity: Entities[C], origin: Origin): void {
    this.slots.set(entity, this.entities.length);
    this.entities.push(entity);
    this.origins.push(origin);
  }

  /** Replaces each entity with what `revise` makes of it; null removes it. */
  revise(revise: (entity: Entities[C], origin: Origin | undefined) => Entities[C] | null): void {
    this.entities.forEach((entity, slot) => {
      if (entity !== null) this.entities[slot] = revise(entity, this.origins[slot]);
    });
  }

  /** Visits the entities that the import gave. */
  forEachGiven(visit: (entity: Entities[C], origin: Origin) => void): void {
    this.origins.forEach((origin, slot) => {
      const entity = this.entities[slot];
      if (origin !== undefined && entity !== null) visit(entity, origin);
    });
  }

  checkGiven(): void {
    this.forEachGiven((entity, origin) => {
      if (this.findings.isUnreadable(origin)) return;
      for (const { field, message } of checkEntity(this.name, entity)) {
        this.report(origin, field, entity[field as keyof Entities[C]], message);
      }
    });
  }

  report(origin: Origin, field: string, value: unknown, message: string): void {
    this.findings.problems.add(origin, columnOf(this.name, field), value, message);
  }

  result(): Entities[C][] {
    return this.entities.filter((entity) => entity !== null);
  }

  changes(): EntityChanges<Entities[C]> {
    const added = this.entities.slice(this.stored.length) as Entities[C][];
    const changes: EntityChanges<Entities[C]> = { added, updated: [], removed: [] };
    this.stored.forEach((before, slot) => {
      const after = this.entities[slot];
      if (after === null) changes.removed.push(before);
      else if (after !== before && changedFields(this.name, before, after).length > 0)
        changes.updated.push(after);
    });
    return changes;
  }

  private addRow(entity: Entities[C], row: ImportedRow<Entities[C]>): void {
    const lacking = this.required.filter((field) => (row.fields[field] ?? "") === "");
    if (lacking.length > 0 && !this.findings.isUnreadable(row)) {
      for (const field of lacking)
        this.report(row, field, null, `A new ${NOUNS[this.name][0]} needs a value here.`);
      this.findings.markUnreadable(row);
    }
    if (!lacking.some((field) => KEY_FIELDS[this.name].includes(field))) this.add(entity, row);
  }

  private reportRepeat(entity: Entities[C], earlier: Origin, row: Origin): void {
    const field = KEY_FIELDS[this.name].at(-1) as keyof Entities[C] & string;
    const shown = field === "code" ? entity[field] : describeKey(this.name, entity);
    const where = earlier.row === null ? "earlier in this file" : `in row ${earlier.row}`;
    const message = `The ${NOUNS[this.name][0]} "${String(shown)}" is already given ${where}. Keep one of the two.`;
    this.report(row, field, entity[field], message);
  }
}

export type MergedNetwork = { [C in Collection]: MergedCollection<C> };
