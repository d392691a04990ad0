// Finds what each code in an import refers to, and adds the entities that naming alone implies.
import { changedFields } from "../../../model/entity-changes.js";
import type { ImportBatch } from "../../../model/import-batch.js";
import { COLLECTIONS, entityOf, type Collection, type Entities } from "../../../model/network-data.js";
import { NOUNS, codesIn, referencesOf, type Target } from "../../../model/references.js";
import { countOf, listOf } from "../../../model/wording.js";
import type { Findings, Origin } from "./findings.js";
import type { MergedCollection, MergedNetwork } from "./merged-collection.js";

const IMPLIABLE = ["busTypes", "termini", "routes", "timetables"] as const;
type Impliable = (typeof IMPLIABLE)[number];

/** A planner who keeps a table of them wants to hear of a mistyped code; one who does not need not write one. */
function isImplied(merged: MergedNetwork, batch: ImportBatch, collection: Impliable): boolean {
  if (collection === "timetables") return true;
  const isBare = (entity: Entities[Impliable]): boolean =>
    changedFields<Impliable>(collection, entityOf<Impliable>(collection, { code: entity.code }), entity)
      .length === 0;
  return batch.rows[collection].length === 0 && merged[collection].stored.every(isBare);
}

class ReferenceResolver {
  /** For each collection that naming adds to, the codes added. */
  private readonly implied = new Map<Target, string[]>();
  private readonly byLooseCode = new Map<Target, Map<string, string>>();

  constructor(
    private readonly merged: MergedNetwork,
    batch: ImportBatch,
  ) {
    for (const collection of IMPLIABLE)
      if (isImplied(merged, batch, collection)) this.implied.set(collection, []);
  }

  resolve<C extends Collection>(collection: MergedCollection<C>): void {
    const references = referencesOf(collection.name);
    collection.forEachGiven((entity, origin) => {
      const { timetable } = entity as { timetable?: string | null };
      for (const [field, target] of references) {
        for (const code of codesIn(entity[field])) {
          if (code === "" || this.has(target, code, timetable) || this.imply(target, code, origin)) continue;
          collection.report(origin, field, code, this.unknown(target, code, timetable));
        }
      }
    });
  }

  reportImplied(findings: Findings): void {
    for (const [target, codes] of this.implied) {
      if (codes.length === 0 || target === "timetables") continue;
      const count = countOf(codes.length, ...NOUNS[target]);
      const message = `Added ${count} that other tables name: ${listOf(codes)}.`;
      if (this.merged[target as Impliable].stored.length === 0) findings.notes.push(message);
      else findings.warnings.add({ file: "", row: null }, null, null, `${message} Check the spelling.`);
    }
  }

  private has(target: Target, code: string, timetable?: string | null): boolean {
    if (target === "places") return this.has("termini", code) || this.has("depots", code);
    if (target !== "trips") return this.merged[target].get({ code }) !== null;
    // A schedule with trips but no timetable is reported as that.
    return timetable == null || this.merged.trips.get({ timetable, code }) !== null;
  }

  private imply(target: Target, code: string, origin: Origin): boolean {
    const name = (target === "places" ? "termini" : target) as Impliable;
    const codes = this.implied.get(name);
    if (codes === undefined) return false;
    codes.push(code);
    (this.merged[name] as MergedCollection<Impliable>).add(entityOf<Impliable>(name, { code }), origin);
    return true;
  }

  private unknown(target: Target, code: string, timetable?: string | null): string {
    if (target === "trips") return `The timetable "${timetable}" has no trip "${code}".`;
    const alike = this.looseCodes(target).get(loosely(code));
    const remedy =
      alike === undefined ? "Correct the code, or add it to its table." : `Did you mean "${alike}"?`;
    return `No ${NOUNS[target][0]} has the code "${code}". ${remedy}`;
  }

  private looseCodes(target: Exclude<Target, "trips">): Map<string, string> {
    let codes = this.byLooseCode.get(target);
    if (codes === undefined) {
      const collections = target === "places" ? (["termini", "depots"] as const) : [target];
      const entities = collections.flatMap((name): { code: string }[] => this.merged[name].result());
      codes = new Map(entities.map(({ code }) => [loosely(code), code]));
      this.byLooseCode.set(target, codes);
    }
    return codes;
  }
}

/** Without case, spaces, or the leading zeros that a spreadsheet drops. */
function loosely(code: string): string {
  return code.toLowerCase().replace(/\s+|(?<!\d)0+(?=\d)/g, "");
}

export function resolveReferences(merged: MergedNetwork, batch: ImportBatch, findings: Findings): void {
  const resolver = new ReferenceResolver(merged, batch);
  for (const collection of COLLECTIONS) resolver.resolve(merged[collection] as MergedCollection<Collection>);
  resolver.reportImplied(findings);
}
