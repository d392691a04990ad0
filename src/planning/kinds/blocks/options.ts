import { TIME_LIMIT_OPTION, type OptionSpec } from "../option-spec.js";
import type { BlocksPlanOptions } from "./types.js";

type Spec = OptionSpec<keyof BlocksPlanOptions>;

const MINUTES_PER_DAY = 1440;
const MINUTES_PER_WEEK = 7 * MINUTES_PER_DAY;
const PENALTY_UNIT = "In dead km under objective fleet, and in money under cost.";

function minutes(
  key: Spec["key"],
  flag: string,
  description: string,
  least = 0,
  most = MINUTES_PER_WEEK,
): Spec {
  const field = key.replace(/Seconds$/, "Minutes");
  return { key, field, flag: `${flag} <minutes>`, description, value: { type: "minutes", least, most } };
}

export const BLOCKS_OPTIONS: Spec[] = [
  {
    key: "method",
    field: "method",
    flag: "--method <name>",
    description: "How to search.",
    value: {
      type: "choice",
      name: "BlocksMethod",
      choices: {
        auto: "The best that Blockyard has for the problem, with a proven bound.",
        surplus: "The surplus function method of Ankolekar, Patel and Saha.",
        "two-depot": "Niksirat's algorithm for exactly two depots.",
      },
    },
  },
  TIME_LIMIT_OPTION,
  {
    key: "objective",
    field: "objective",
    flag: "--objective <name>",
    description: "What to minimise. A benchmark file's timetable defaults to cost.",
    value: {
      type: "choice",
      name: "BlocksObjective",
      choices: {
        fleet: "Fewest buses, then least dead km.",
        cost: "Bus types' fixed costs and costs per km, plus depots' costs per driving minute.",
      },
    },
  },
  {
    key: "fleet",
    field: "fleet",
    flag: "--fleet <buses>",
    description: "Use exactly this many buses.",
    value: { type: "integer", least: 1, most: 1_000_000 },
  },
  minutes(
    "minLayoverSeconds",
    "--min-layover",
    "The least wait after a trip, in minutes, where no layover rule applies.",
  ),
  {
    key: "minLayoverShare",
    field: "minLayoverPercent",
    flag: "--min-layover-percent <percent>",
    description: "The least wait after a trip, as a percentage of its duration.",
    value: { type: "percent", most: 100 },
  },
  minutes(
    "maxLayoverSeconds",
    "--max-layover",
    "A wait of more minutes than this is spent at the home depot.",
  ),
  minutes("maxSpreadSeconds", "--max-spread", "The most minutes from a block's pull-out to its pull-in.", 1),
  minutes("maxDeadheadSeconds", "--max-deadhead", "The longest empty run between two trips, in minutes."),
  {
    key: "routeChange",
    field: "routeChange",
    flag: "--route-change <rule>",
    description: "Whether a bus may change route between trips.",
    value: {
      type: "choice",
      name: "RouteChange",
      choices: {
        allowed: "It may, though among equal plans it stays on its route.",
        penalised: "Each change costs the route change penalty.",
        forbidden: "It may not.",
      },
    },
  },
  {
    key: "routeChangePenalty",
    field: "routeChangePenalty",
    flag: "--route-change-penalty <amount>",
    description: `What a penalised change of route costs. ${PENALTY_UNIT}`,
    value: { type: "number", most: 1_000_000 },
  },
  {
    key: "nearPlanId",
    field: "nearPlanId",
    flag: "--near <plan>",
    description: "A blocks plan of the same network to stay near.",
    value: { type: "id" },
  },
  {
    key: "changePenalty",
    field: "changePenalty",
    flag: "--change-penalty <amount>",
    description: `What each link or depot that differs from the plan to stay near costs. ${PENALTY_UNIT}`,
    value: { type: "number", most: 1_000_000 },
  },
  minutes(
    "maxRetimeSeconds",
    "--max-retime",
    "How many minutes a trip may move either way, unless it has its own limits.",
    0,
    120,
  ),
  {
    key: "keepTripOrder",
    field: "keepTripOrder",
    flag: "--keep-trip-order",
    description: "Whether retimed trips of one route and direction keep their order.",
    value: { type: "boolean" },
  },
  {
    key: "overnight",
    field: "overnight",
    flag: "--overnight <place>",
    description: "Where buses sleep.",
    value: {
      type: "choice",
      name: "Overnight",
      choices: {
        depot: "At the home depot; with no depots, anywhere for free.",
        terminus: "Where the day ends. Each block names the block that its bus runs next day.",
      },
    },
  },
  minutes(
    "maintenanceSeconds",
    "--maintenance",
    "The minutes that a maintenance takes at the home depot.",
    1,
    MINUTES_PER_DAY,
  ),
  {
    key: "maintenanceEveryDays",
    field: "maintenanceEveryDays",
    flag: "--maintenance-every <days>",
    description: "Each bus is maintained at least once in this many days.",
    value: { type: "integer", least: 1, most: 365 },
  },
];
