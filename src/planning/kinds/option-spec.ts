// A plan option is declared once. Its flag, its GraphQL fields and its checks all follow from that.
import { fromMinutes, toMinutes } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";

interface NumberValue {
  /** Minutes are stored as seconds, and a percentage as a share. */
  type: "integer" | "number" | "minutes" | "percent";
  /** As the user gives them. The least defaults to 0. */
  least?: number;
  most?: number;
}

interface ChoiceValue {
  type: "choice";
  /** The name of its GraphQL enum. */
  name: string;
  /** Each choice and what it means. */
  choices: Record<string, string>;
}

export interface OptionSpec<Key extends string = string> {
  /** In a plan's stored options. */
  key: Key;
  /** In GraphQL and JSON, such as `minLayoverMinutes`. */
  field: string;
  /** On the command line, such as `--min-layover <minutes>`. */
  flag: string;
  description: string;
  value: NumberValue | ChoiceValue | { type: "boolean" | "id" };
}

/** Options by `field`, in the user's units. Null or absent takes the default. */
export type GivenOptions = Record<string, unknown>;

const LARGEST_NUMBER = 1e12;

export const TIME_LIMIT_OPTION: OptionSpec<"timeLimitSeconds"> = {
  key: "timeLimitSeconds",
  field: "timeLimitSeconds",
  flag: "--time-limit <seconds>",
  description: "Seconds after which the search ends with the best plan so far.",
  value: { type: "number", least: 0.1, most: 86_400 },
};

function refuse({ flag, field }: OptionSpec, given: unknown, expected: string): UserError {
  const name = flag.replace(/^--(no-)?| .*$/g, "");
  const shown = typeof given === "number" ? given : JSON.stringify(given);
  return new UserError("INVALID", `The option ${name} must be ${expected}, not ${shown}.`, { field });
}

function readNumber(spec: OptionSpec, { type, least = 0, most }: NumberValue, given: unknown): number {
  const value = typeof given === "string" && given.trim() !== "" ? Number(given) : given;
  const fits = typeof value === "number" && value >= least && value <= (most ?? LARGEST_NUMBER);
  if (!fits || (type === "integer" && !Number.isInteger(value))) {
    const range = most === undefined ? `of ${least} or more` : `from ${least} to ${formatNumber(most, 3)}`;
    throw refuse(spec, given, `a ${type === "integer" ? "whole " : ""}number ${range}`);
  }
  if (type === "minutes") return fromMinutes(value);
  return type === "percent" ? value / 100 : value;
}

function readOption(spec: OptionSpec, given: unknown): unknown {
  const { value } = spec;
  switch (value.type) {
    case "boolean":
    case "id":
      return given;
    case "choice":
      if (typeof given === "string" && Object.hasOwn(value.choices, given)) return given;
      throw refuse(spec, given, `one of ${Object.keys(value.choices).join(", ")}`);
    default:
      return readNumber(spec, value, given);
  }
}

/** The options that were given, checked, by `key` and in stored units. */
export function readOptions(specs: OptionSpec[], given: GivenOptions): Record<string, unknown> {
  const named = specs.filter(({ field }) => given[field] != null);
  return Object.fromEntries(named.map((spec) => [spec.key, readOption(spec, given[spec.field])]));
}

/** Stored options as a user would give them. */
export function showOptions(specs: OptionSpec[], options: object): GivenOptions {
  const shown = specs.map(({ key, field, value: { type } }): [string, unknown] => {
    const stored = (options as Record<string, unknown>)[key] ?? null;
    if (typeof stored !== "number") return [field, stored];
    if (type === "minutes") return [field, toMinutes(stored)];
    return [field, type === "percent" ? Number((stored * 100).toPrecision(12)) : stored];
  });
  return Object.fromEntries(shown);
}
