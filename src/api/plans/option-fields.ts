import { Field, Float, ID, Int } from "type-graphql";
import { showOptions, type OptionSpec } from "../../planning/kinds/option-spec.js";
import type { PlanKind } from "../../planning/kinds/plan-kind.js";
import { enumOf } from "../core/enums.js";

const choiceTypes = new Map<string, object>();

function typeOf({ value, description }: OptionSpec): object {
  if (value.type === "choice") {
    const type = choiceTypes.get(value.name) ?? enumOf(value.name, description, value.choices);
    choiceTypes.set(value.name, type);
    return type;
  }
  return { boolean: Boolean, id: ID, integer: Int, number: Float, minutes: Float, percent: Float }[
    value.type
  ];
}

/** Gives an input or object type a field for each of a kind's options. */
export function OptionFields(kind: Pick<PlanKind, "options" | "defaultOptions">): ClassDecorator {
  const defaults = showOptions(kind.options, kind.defaultOptions(null));
  return (target) => {
    for (const spec of kind.options) {
      const type = typeOf(spec);
      const fallback = defaults[spec.field];
      const shown =
        spec.value.type === "choice" ? String(fallback).toUpperCase().replaceAll("-", "_") : fallback;
      const description = fallback === null ? spec.description : `${spec.description} Default: ${shown}.`;
      Field(() => type, { nullable: true, description })(target.prototype as object, spec.field);
    }
  };
}
