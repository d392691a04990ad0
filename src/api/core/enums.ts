import { registerEnumType } from "type-graphql";

/** A GraphQL enum of our own strings, each with its meaning. `two-depot` appears as `TWO_DEPOT`. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  meanings: Record<Value, string>,
): Record<string, Value> {
  const values: Record<string, Value> = {};
  const valuesConfig: Record<string, { description: string }> = {};
  for (const value of Object.keys(meanings) as Value[]) {
    const shown = value.toUpperCase().replaceAll("-", "_");
    values[shown] = value;
    valuesConfig[shown] = { description: meanings[value] };
  }
  registerEnumType(values, { name, description, valuesConfig });
  return values;
}
