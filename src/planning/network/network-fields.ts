// A network's own fields: its name, description and settings.
import type { NetworkSettings } from "../../model/network.js";
import { checkText } from "../../model/text.js";
import { UserError } from "../../model/user-error.js";
import type { Fault } from "./check-entity.js";

const LONGEST_NAME = 200;
const LONGEST_CURRENCY = 20;

interface NetworkFields extends NetworkSettings {
  name: string;
  description: string | null;
}

/** Fields as a user gives them: one that is left out stays as it is, and null is refused where a value is needed. */
export type GivenNetworkFields = { [F in keyof NetworkFields]?: NetworkFields[F] | null };

const between = (least: number, most: number) => (value: number) =>
  value >= least && value <= most ? null : `${value} is out of range: it must be from ${least} to ${most}.`;

const FIELD_CHECKS: { [F in keyof NetworkFields]: (value: NonNullable<NetworkFields[F]>) => string | null } =
  {
    name: (name) => (name.trim() === "" ? "A network needs a name." : checkText(name, LONGEST_NAME)),
    description: (description) => checkText(description),
    currency: (currency) => checkText(currency, LONGEST_CURRENCY),
    detourFactor: between(1, 10),
    deadheadSpeedKmh: between(1, 200),
  };
const FIELDS = Object.keys(FIELD_CHECKS) as (keyof NetworkFields)[];

export function fieldsOf(source: GivenNetworkFields, names = FIELDS): Partial<NetworkFields> {
  return Object.fromEntries(
    names.flatMap((name) => (source[name] === undefined ? [] : [[name, source[name]]])),
  );
}

export function checkNetworkFields(given: GivenNetworkFields): Fault[] {
  return FIELDS.flatMap((field) => {
    const value = given[field];
    if (value === undefined || (value === null && field === "description")) return [];
    const message = value === null ? "It cannot be blank." : FIELD_CHECKS[field](value as never);
    return message === null ? [] : { field, message };
  });
}

export function checkedFields(given: GivenNetworkFields): Partial<NetworkFields> {
  const [fault] = checkNetworkFields(given);
  if (fault !== undefined) throw new UserError("INVALID", fault.message, { field: fault.field });
  return fieldsOf(given);
}

/** The fields that are given a value other than the one that they have. */
export function differingFields(
  current: GivenNetworkFields,
  given: GivenNetworkFields,
): (keyof NetworkFields)[] {
  return FIELDS.filter((field) => given[field] !== undefined && given[field] !== current[field]);
}
