import type { ExpansionOptions } from "../../../model/expansion.js";
import { COST_PER_KM_OPTION, DAYS_PER_YEAR_OPTION } from "../depots/running-cost-options.js";
import { TIME_LIMIT_OPTION, type OptionSpec } from "../option-spec.js";

export const EXPANSION_OPTIONS: OptionSpec<keyof ExpansionOptions>[] = [
  {
    key: "method",
    field: "method",
    flag: "--method <name>",
    description: "How to search.",
    value: {
      type: "choice",
      name: "ExpansionMethod",
      choices: { exact: "The optimum, with a proven bound." },
    },
  },
  TIME_LIMIT_OPTION,
  {
    key: "years",
    field: "years",
    flag: "--years <years>",
    description: "For how many years dead running is counted.",
    value: { type: "integer", least: 1, most: 200 },
  },
  {
    key: "interestPercent",
    field: "interestPercent",
    flag: "--interest <percent>",
    description: "The yearly rate, in percent, at which later costs are discounted.",
    value: { type: "number", most: 1000 },
  },
  COST_PER_KM_OPTION,
  DAYS_PER_YEAR_OPTION,
  {
    key: "demand",
    field: "demand",
    flag: "--demand <source>",
    description: "Which buses to house.",
    value: {
      type: "choice",
      name: "ExpansionDemand",
      choices: {
        auto: "The termini's if any terminus requires buses, else the schedules'.",
        termini: "Each terminus's required buses, which start and end their day there.",
        schedules: "One bus for each of the timetable's schedules.",
      },
    },
  },
  {
    key: "growthPercent",
    field: "growthPercent",
    flag: "--growth <percent>",
    description: "By how many percent the buses grow: 20 is a factor of 1.2.",
    value: { type: "number", least: -99, most: 10_000 },
  },
  {
    key: "budget",
    field: "budget",
    flag: "--budget <money>",
    description: "The most that building may cost.",
    value: { type: "number", most: 1e15 },
  },
];
