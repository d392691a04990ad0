import type { ClassType } from "type-graphql";
import type { Collection } from "../../model/network-data.js";
import type { Connection } from "../core/connection.js";
import { defineField } from "../core/define-field.js";
import { loadByCode } from "../network/loaders.js";

/** A part of a plan, which names entities by code. */
export interface PartOfPlan {
  plan: { networkId: string; timetable: string };
}

interface Reference {
  collection: Exclude<Collection, "deadheads" | "demand">;
  type: () => object;
  /** As in "The code of …". */
  what: string;
  nullable?: boolean;
}

/**
 * Shows a property that holds a code as two fields: `<name>Code`, which never changes, and `<name>`, the entity
 * with that code today.
 */
export function CodedReference(
  name: string,
  { collection, type, what, nullable }: Reference,
): (target: ClassType) => void {
  type Part = PartOfPlan & Record<string, string | null>;
  return (target) => {
    defineField<Part, unknown>(target, {
      name: `${name}Code`,
      type: () => String,
      nullable,
      description: `The code of ${what}.`,
      resolve: (part) => part[name],
    });
    defineField<Part, unknown>(target, {
      name,
      type,
      nullable: true,
      description: `${what[0].toUpperCase()}${what.slice(1)} as it is today, if it still exists.`,
      resolve: ({ plan, [name]: code }, context) =>
        loadByCode(context, collection, plan.networkId, code, plan.timetable || null),
    });
  };
}

/** Tells a page's rows which plan they are part of. */
export function inPlan<Row extends object>(plan: PartOfPlan["plan"], page: Connection<Row>): Connection<Row> {
  for (const row of page.nodes) Object.assign(row, { plan });
  return page;
}
