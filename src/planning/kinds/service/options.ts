import type { ServiceOptions } from "../../../model/service.js";
import { TIME_LIMIT_OPTION, type OptionSpec } from "../option-spec.js";

export const SERVICE_OPTIONS: OptionSpec<keyof ServiceOptions>[] = [
  {
    key: "method",
    field: "method",
    flag: "--method <name>",
    description: "How to plan.",
    value: {
      type: "choice",
      name: "ServiceMethod",
      choices: {
        exact: "The integer model, with a proven bound.",
        proportional:
          "The method of Berhan and Kitaw, which shares the fleet out by demand and may break rules.",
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
      name: "ServiceObjective",
      choices: {
        trips: "Fewest trips, then fewest buses.",
        cost: "Bus types' costs per km, plus their daily fixed costs shared over the shifts by length.",
      },
    },
  },
  {
    key: "headwayPer",
    field: "headwayPer",
    flag: "--headway-per <scope>",
    description:
      "What a shift's longest headway limits. A trip runs one way, and trips leave the two ends in turn.",
    value: {
      type: "choice",
      name: "HeadwayScope",
      choices: {
        route: "The gap between departures from either end, so each direction may have twice that.",
        direction: "The gap between departures in each direction, which is what a passenger waits.",
      },
    },
  },
  {
    key: "maxLoadFactor",
    field: "maxLoadFactor",
    flag: "--max-load-factor <factor>",
    description: "The most passengers per place on a route in a shift, such as 0.85.",
    value: { type: "number", least: 0.1, most: 3 },
  },
  {
    key: "spareShare",
    field: "sparePercent",
    flag: "--spare-percent <percent>",
    description: "The percentage of each type's buses, rounded up, that stays out of service.",
    value: { type: "percent", most: 100 },
  },
  {
    key: "minBuses",
    field: "minBuses",
    flag: "--min-buses <buses>",
    description:
      "The least buses on a route in each shift that it runs, unless the route has its own minimum.",
    value: { type: "integer", most: 1000 },
  },
  {
    key: "allowShortfall",
    field: "allowShortfall",
    flag: "--allow-shortfall",
    description:
      "Where the fleet cannot meet demand, plan the service that leaves the fewest passengers behind.",
    value: { type: "boolean" },
  },
];
