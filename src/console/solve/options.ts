// How the form asks for each kind's options. The types fail the build if the schema gains one that is not here.
import type {
  AllocationOptions,
  BlocksOptions,
  ExpansionOptions,
  PlanKind,
  ServiceOptions,
} from "../generated/api.js";

export interface OptionField {
  label: string;
  /** "money" stands for the network's currency. */
  unit?: string;
  /** What the server takes when the field is left blank. */
  blank?: string;
  whole?: boolean;
  /** Labels by value, the default first. */
  choices?: Record<string, string>;
  /** It is in the short form, not under "More options". */
  main?: boolean;
}

type FieldFor<Value> = OptionField &
  ([Value] extends [number] ? unknown : { choices: Record<`${Value & (string | boolean)}`, string> });
type FieldsFor<Options> = {
  [Name in Exclude<keyof Options, "__typename" | "nearPlanId">]: FieldFor<NonNullable<Options[Name]>>;
};

const timeLimitSeconds = { label: "Time limit", unit: "s", blank: "60", main: true };
const costPerKm = { label: "Cost per km", unit: "money", blank: "By bus type", main: true };
const daysPerYear = { label: "Days run a year", blank: "365" };

const BLOCKS: FieldsFor<BlocksOptions> = {
  objective: { label: "Minimise", main: true, choices: { FLEET: "Buses, then dead km", COST: "Cost" } },
  minLayoverMinutes: { label: "Minimum layover", unit: "min", blank: "0", main: true },
  maxRetimeMinutes: { label: "Retime trips by up to", unit: "min", blank: "0", main: true },
  timeLimitSeconds,
  minLayoverPercent: { label: "Minimum layover", unit: "% of the trip", blank: "0" },
  maxLayoverMinutes: { label: "Longest layover", unit: "min", blank: "No limit" },
  maxDeadheadMinutes: { label: "Longest deadhead", unit: "min", blank: "No limit" },
  maxSpreadMinutes: { label: "Longest block", unit: "min", blank: "No limit" },
  routeChange: {
    label: "Changes of route",
    choices: { ALLOWED: "Allowed", PENALISED: "Penalised", FORBIDDEN: "Forbidden" },
  },
  routeChangePenalty: { label: "Penalty for a change of route", blank: "5" },
  keepTripOrder: { label: "Retimed trips keep their order", choices: { true: "Yes", false: "No" } },
  overnight: { label: "Buses sleep at", choices: { DEPOT: "Their depot", TERMINUS: "Termini" } },
  maintenanceMinutes: { label: "Maintenance takes", unit: "min", blank: "No maintenance" },
  maintenanceEveryDays: { label: "Maintenance every", unit: "days", blank: "1", whole: true },
  fleet: { label: "Exact number of buses", blank: "Any", whole: true },
  method: {
    label: "Method",
    choices: { AUTO: "Automatic", SURPLUS: "Surplus function", TWO_DEPOT: "Two depots (Niksirat)" },
  },
  changePenalty: { label: "Penalty for leaving the near plan", blank: "5" },
};

const ALLOCATION: FieldsFor<AllocationOptions> = {
  objective: {
    label: "Minimise",
    main: true,
    choices: { TOTAL: "Total dead km", LONGEST: "The longest dead run" },
  },
  maxMoves: { label: "Most schedules to move", blank: "No limit", whole: true, main: true },
  costPerKm,
  timeLimitSeconds,
  maxDeadRunKm: { label: "Longest dead run", unit: "km", blank: "No limit" },
  daysPerYear,
  method: {
    label: "Method",
    choices: {
      EXACT: "Exact",
      RA_DK: "Ranking, on dead km",
      RA_TODK: "Ranking, on total opportunity",
      RA_RODK: "Ranking, on ratio opportunity",
      VAM_TODK: "Vogel, on total opportunity",
      VAM_RODK: "Vogel, on ratio opportunity",
    },
  },
};

const EXPANSION: FieldsFor<ExpansionOptions> = {
  growthPercent: { label: "Fleet growth", unit: "%", blank: "0", main: true },
  years: { label: "Years counted", blank: "10", whole: true, main: true },
  interestPercent: { label: "Interest", unit: "% a year", blank: "0", main: true },
  costPerKm,
  budget: { label: "Building budget", unit: "money", blank: "No limit", main: true },
  timeLimitSeconds,
  demand: {
    label: "Buses to house",
    choices: { AUTO: "Automatic", SCHEDULES: "One per schedule", TERMINI: "As the termini require" },
  },
  daysPerYear,
  method: { label: "Method", choices: { EXACT: "Exact" } },
};

const SERVICE: FieldsFor<ServiceOptions> = {
  objective: { label: "Minimise", main: true, choices: { TRIPS: "Trips", COST: "Cost" } },
  maxLoadFactor: { label: "Highest load", unit: "1 is full", blank: "1", main: true },
  allowShortfall: {
    label: "If buses run short",
    main: true,
    choices: { false: "Give no plan", true: "Leave the fewest behind" },
  },
  timeLimitSeconds,
  sparePercent: { label: "Spare buses", unit: "%", blank: "0" },
  minBuses: { label: "Fewest buses on a route", blank: "2", whole: true },
  headwayPer: {
    label: "Headway limits apply to",
    choices: { ROUTE: "The route", DIRECTION: "Each direction" },
  },
  method: { label: "Method", choices: { EXACT: "Exact", PROPORTIONAL: "Proportional to demand" } },
};

export const OPTIONS: Record<PlanKind, Record<string, OptionField>> = {
  BLOCKS,
  ALLOCATION,
  EXPANSION,
  SERVICE,
};

/** An option's name with its unit, as in "Minimum layover (min)". */
export function labelOf({ label, unit }: OptionField, currency: string): string {
  const shown = unit === "money" ? currency : unit;
  return shown ? `${label} (${shown})` : label;
}

export function isDefault({ choices, blank }: OptionField, value: unknown): boolean {
  return value == null || String(value) === (choices ? Object.keys(choices)[0] : blank);
}
