// The options by which allocation and expansion plans turn a day's dead km into money.
import type { OptionSpec } from "../option-spec.js";

export const COST_PER_KM_OPTION: OptionSpec<"costPerKm"> = {
  key: "costPerKm",
  field: "costPerKm",
  flag: "--cost-per-km <money>",
  description: "What a kilometre of dead running costs. Without it, each bus type's own cost per km is used.",
  value: { type: "number", most: 1e9 },
};

export const DAYS_PER_YEAR_OPTION: OptionSpec<"daysPerYear"> = {
  key: "daysPerYear",
  field: "daysPerYear",
  flag: "--days-per-year <days>",
  description: "On how many days of a year the buses run.",
  value: { type: "number", least: 1, most: 366 },
};
