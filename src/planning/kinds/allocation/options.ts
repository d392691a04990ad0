import type { AllocationOptions } from "../../../model/allocation.js";
import { COST_PER_KM_OPTION, DAYS_PER_YEAR_OPTION } from "../depots/running-cost-options.js";
import { TIME_LIMIT_OPTION, type OptionSpec } from "../option-spec.js";

type Spec = OptionSpec<keyof AllocationOptions>;

const LIMITS: Spec[] = [
  {
    key: "maxMoves",
    field: "maxMoves",
    flag: "--max-moves <schedules>",
    description: "The most schedules that may leave today's depot.",
    value: { type: "integer", most: 1_000_000_000 },
  },
  {
    key: "maxDeadRunKm",
    field: "maxDeadRunKm",
    flag: "--max-dead-run <km>",
    description: "The most kilometres that any schedule may run empty, out and back together.",
    value: { type: "number" },
  },
];

export const ALLOCATION_OPTIONS: Spec[] = [
  {
    key: "method",
    field: "method",
    flag: "--method <name>",
    description: "How to search.",
    value: {
      type: "choice",
      name: "AllocationMethod",
      choices: {
        exact: "The optimum under every rule, with a proven bound.",
        "ra-dk": "The ranking heuristic, on dead km.",
        "ra-todk": "The ranking heuristic, on total opportunity dead km.",
        "ra-rodk": "The ranking heuristic, on ratio opportunity dead km.",
        "vam-todk": "Vogel's approximation method, on total opportunity dead km.",
        "vam-rodk": "Vogel's approximation method, on ratio opportunity dead km.",
      },
    },
  },
  TIME_LIMIT_OPTION,
  {
    key: "objective",
    field: "objective",
    flag: "--objective <name>",
    description: "What to minimise.",
    value: {
      type: "choice",
      name: "AllocationObjective",
      choices: {
        total: "Total dead km, then the schedules moved.",
        longest: "The longest dead run of any schedule, out and back together; then as for the total.",
      },
    },
  },
  ...LIMITS,
  COST_PER_KM_OPTION,
  DAYS_PER_YEAR_OPTION,
];

export const TRADE_OFF_OPTIONS: OptionSpec[] = [
  ...LIMITS,
  {
    key: "maxPoints",
    field: "maxPoints",
    flag: "--max-points <count>",
    description:
      "The most points to give. If there are more, these are the two ends and others spread between.",
    value: { type: "integer", least: 2, most: 200 },
  },
  {
    ...TIME_LIMIT_OPTION,
    description: "Seconds after which the search ends with the points so far, up to 120.",
    value: { type: "number", least: 0.1, most: 120 },
  },
];
