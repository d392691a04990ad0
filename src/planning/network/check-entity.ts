// What makes one entity valid by itself, whether it comes from a file or from the API.
import { BLANK, COLLECTIONS, type Collection, type Entities } from "../../model/network-data.js";
import type { Depot, Place } from "../../model/network.js";
import { codesIn } from "../../model/references.js";
import type { AllocationRule } from "../../model/rules.js";
import { checkCode, checkText } from "../../model/text.js";
import { LATEST_SECONDS, formatClock } from "../../model/units.js";
import { formatNumber } from "../../model/wording.js";

export interface Fault {
  field: string;
  message: string;
}

interface Range {
  least: number;
  most: number;
  whole: boolean;
}

const COUNT: Range = { least: 0, most: 1e9, whole: true };
const POSITIVE_COUNT: Range = { ...COUNT, least: 1 };
const AMOUNT: Range = { least: 0, most: 1e15, whole: false };
const SHARE: Range = { least: 0, most: 1, whole: false };
const TIME: Range = { least: 0, most: LATEST_SECONDS, whole: true };

/** By field, or by collection and field where one differs. The database's checks say the same. */
const RANGES: Record<string, Range | undefined> = {
  lat: { least: -90, most: 90, whole: false },
  lon: { least: -180, most: 180, whole: false },
  capacity: COUNT,
  "busTypes.capacity": POSITIVE_COUNT,
  available: COUNT,
  buses: COUNT,
  busesRequired: COUNT,
  minBuses: COUNT,
  maxExpansion: COUNT,
  count: COUNT,
  tripsPerBus: POSITIVE_COUNT,
  direction: { least: 0, most: 1, whole: true },
  metres: COUNT,
  rangeMetres: POSITIVE_COUNT,
  fixedCost: AMOUNT,
  costPerKm: AMOUNT,
  costPerMinute: AMOUNT,
  costPerPlace: AMOUNT,
  passengers: AMOUNT,
  dailyPassengers: AMOUNT,
  fleetShare: SHARE,
  demandShare: SHARE,
  share: { least: 0, most: 10, whole: false },
  factor: { least: 0.01, most: 100, whole: false },
  seconds: TIME,
  startSeconds: TIME,
  endSeconds: TIME,
  departsSeconds: TIME,
  arrivesSeconds: TIME,
  maxEarlierSeconds: TIME,
  maxLaterSeconds: TIME,
  maxHeadwaySeconds: { ...TIME, least: 1 },
};

type Check<Entity> = (entity: Entity) => Fault | null;

const fault = (field: string, message: string): Fault => ({ field, message });

function checkCoordinates({ lat, lon }: Place): Fault | null {
  if ((lat === null) === (lon === null)) return null;
  return fault(lat === null ? "lat" : "lon", "Give both a latitude and a longitude, or neither.");
}

function checkDepotMinimum({ minBuses, capacity, maxExpansion }: Depot): Fault | null {
  if (capacity === null || minBuses <= capacity + maxExpansion) return null;
  return fault("minBuses", `A minimum of ${minBuses} buses does not fit a capacity of ${capacity}.`);
}

function checkDepotPlaces({ busTypes }: Depot): Fault | null {
  const message = busTypes.map(({ places }) => checkValue("places", places, COUNT)).find(Boolean);
  return message ? fault("busTypes", message) : null;
}

function checkPeriod(period: { startSeconds: number; endSeconds: number }): Fault | null {
  if (period.endSeconds > period.startSeconds) return null;
  return fault("endSeconds", outOfOrder("ends", period.endSeconds, "starts", period.startSeconds));
}

function outOfOrder(ends: string, end: number, starts: string, start: number): string {
  const order = `It ${ends} at ${formatClock(end)} but ${starts} at ${formatClock(start)}.`;
  return `${order} It must take some time; after midnight, count on from 24:00.`;
}

function isCalendarDate(date: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(date) && new Date(date).toJSON()?.startsWith(date) === true;
}

function checkAllocationRule({ kind, schedules, depot, count }: AllocationRule): Fault | null {
  const fewest = kind === "TOGETHER" || kind === "IMPLIES" ? 2 : 1;
  const counts = kind === "AT_LEAST" || kind === "AT_MOST";
  const needs = (needed: boolean): string => `A rule of kind ${kind} ${needed ? "needs a" : "takes no"}`;
  if (schedules.length < fewest)
    return fault("schedules", `${needs(true)} list of ${fewest} or more schedules.`);
  if ((depot === null) !== (kind === "TOGETHER")) return fault("depot", `${needs(depot === null)} depot.`);
  return counts === (count === null) ? fault("count", `${needs(counts)} count.`) : null;
}

/** The rules that tie several fields together. */
const CHECKS: { [C in Collection]: Check<Entities[C]>[] } = {
  busTypes: [],
  termini: [checkCoordinates],
  depots: [checkCoordinates, checkDepotMinimum, checkDepotPlaces],
  deadheads: [
    ({ metres, seconds }) =>
      metres === null && seconds === null ? fault("metres", "Give a distance, a time or both.") : null,
  ],
  routes: [],
  shifts: [checkPeriod],
  demand: [],
  timetables: [
    ({ date }) =>
      date === null || isCalendarDate(date)
        ? null
        : fault("date", `"${date}" is not a date such as 2026-03-31.`),
  ],
  trips: [
    ({ departsSeconds, arrivesSeconds }) =>
      arrivesSeconds > departsSeconds
        ? null
        : fault("arrivesSeconds", outOfOrder("arrives", arrivesSeconds, "departs", departsSeconds)),
    ({ code, nextTrip }) => (code === nextTrip ? fault("nextTrip", "A trip cannot follow itself.") : null),
  ],
  schedules: [
    ({ pinned, depot }) =>
      pinned && depot === null ? fault("depot", "A pinned schedule needs a depot.") : null,
    ({ timetable, trips }) =>
      timetable === null && trips.length > 0
        ? fault("trips", "A schedule with trips needs a timetable.")
        : null,
  ],
  layoverRules: [],
  trafficPeriods: [checkPeriod],
  allocationRules: [checkAllocationRule],
};

function checkList(codes: string[]): string | null {
  const seen = new Set<string>();
  for (const code of codes) {
    const message = seen.has(code) ? `"${code}" is listed twice.` : checkCode(code);
    if (message !== null) return message;
    seen.add(code);
  }
  return null;
}

function checkNumber(field: string, value: number, { least, most, whole }: Range): string | null {
  if (whole && !Number.isInteger(value)) return `${value} is not a whole number.`;
  if (value >= least && value <= most) return null;
  const unit = /seconds$|metres$/i.exec(field)?.[0].toLowerCase();
  const figure = (amount: number): string => [formatNumber(amount, 6), unit].filter(Boolean).join(" ");
  return `${figure(value)} is out of range: the ${value < least ? `least is ${figure(least)}` : `most is ${figure(most)}`}.`;
}

function checkValue(field: string, value: unknown, range: Range | undefined): string | null {
  if (typeof value === "number") return range === undefined ? null : checkNumber(field, value, range);
  if (typeof value === "string") return field === "name" ? checkText(value) : checkCode(value);
  return Array.isArray(value) && value.length > 0 ? checkList(codesIn(value)) : null;
}

interface FieldRule {
  field: string;
  nullable: boolean;
  range: Range | undefined;
}

const FIELD_RULES = Object.fromEntries(
  COLLECTIONS.map((collection) => [
    collection,
    Object.entries(BLANK[collection]).map(([field, blank]) => ({
      field,
      nullable: blank === null,
      range: RANGES[`${collection}.${field}`] ?? RANGES[field],
    })),
  ]),
) as Record<Collection, FieldRule[]>;

const WITHOUT_DEFAULT = ["departsSeconds", "arrivesSeconds", "startSeconds", "endSeconds", "kind", "factor"];

/** Whether a new entity must be given this field. */
export function isRequired<C extends Collection>(collection: C, field: keyof Entities[C] & string): boolean {
  return BLANK[collection][field] === "" || WITHOUT_DEFAULT.includes(field);
}

/** Everything wrong with an entity, apart from its references. */
export function checkEntity<C extends Collection>(collection: C, entity: Entities[C]): Fault[] {
  const faults: Fault[] = [];
  for (const { field, nullable, range } of FIELD_RULES[collection]) {
    const value = entity[field as keyof Entities[C]];
    const message = value === null && !nullable ? "It cannot be blank." : checkValue(field, value, range);
    if (message !== null) faults.push({ field, message });
  }
  if (faults.length > 0) return faults;
  for (const check of CHECKS[collection]) {
    const found = check(entity);
    if (found !== null) faults.push(found);
  }
  return faults;
}

/** Why a depot cannot stand beside a terminus of the same code, or null if it lies there. */
export function checkSharedCode({ code, terminus }: Depot): string | null {
  if (terminus === code) return null;
  return `"${code}" is both a depot and a terminus. If the depot lies there, give "${code}" as its terminus; if not, change one of the codes.`;
}
