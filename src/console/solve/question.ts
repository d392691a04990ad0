// What the solve form was asked, as one part of an address, so that it can be asked again with a change.
import type { PlanKind } from "../generated/api.js";
import { PLAN_KINDS } from "../plans/kinds.js";

/** The form's values by field name. */
export type Question = Partial<Record<string, string>>;

const OBJECTIVE_UNITS: Record<string, string> = {
  FLEET: "buses",
  TRIPS: "trips",
  TOTAL: "km",
  LONGEST: "km",
};

export function writeQuestion(values: Record<string, unknown>): string {
  const given = Object.entries(values).filter(
    ([name, value]) => value != null && value !== "" && name !== "__typename",
  );
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

export function readQuestion(text = ""): Question {
  return Object.fromEntries(new URLSearchParams(text));
}

export function kindOf({ kind }: Question): PlanKind {
  return PLAN_KINDS.find((known) => known === kind) ?? "BLOCKS";
}

/** What a job's value and bound are counted in. Empty where the question is not known. */
export function objectiveUnitOf({ kind, objective = "" }: Question): string {
  return kind === undefined ? "" : (OBJECTIVE_UNITS[objective] ?? "money");
}
