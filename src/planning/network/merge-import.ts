// What a network becomes when an import is laid over it. It needs no database.
import type { NetworkChanges } from "../../model/entity-changes.js";
import { EntityIndex, indexByKey } from "../../model/entity-index.js";
import type { ImportBatch, ImportProblem } from "../../model/import-batch.js";
import { COLLECTIONS, type Collection, type NetworkData } from "../../model/network-data.js";
import type { NetworkSettings, Schedule } from "../../model/network.js";
import { countOf, listOf } from "../../model/wording.js";
import { checkSharedCode } from "./check-entity.js";
import { affectsSchedule, followTrips } from "./follow-trips.js";
import { Findings, columnOf } from "./merge/findings.js";
import { MergedCollection, type MergedNetwork } from "./merge/merged-collection.js";
import { resolveReferences } from "./merge/resolve-references.js";
import { checkNetworkFields } from "./network-fields.js";

interface MergedImport {
  /** It and the changes are sound only if there are no problems. */
  data: NetworkData;
  changes: NetworkChanges;
  problems: ImportProblem[];
  warnings: ImportProblem[];
  notes: string[];
}

/** A row updates the entity of its code, in the fields that its file has, or adds one. `stored` is left as it is. */
export function mergeImport(stored: NetworkData, batch: ImportBatch): MergedImport {
  const findings = new Findings(batch);
  const merged = perCollection((name) => mergeRows(name, stored, batch, findings)) as MergedNetwork;
  removeAbsentTrips(merged, batch.wholeTimetables, findings);
  for (const name of COLLECTIONS) merged[name].checkGiven();
  resolveReferences(merged, batch, findings);
  followChangedTrips(merged);
  checkSharedCodes(merged, findings);
  checkTripsRunOnce(merged.schedules);
  checkSettings(batch.settings ?? {}, findings);
  return {
    data: perCollection((name) => merged[name].result()) as NetworkData,
    changes: perCollection((name) => merged[name].changes()) as NetworkChanges,
    problems: findings.problems.sorted(),
    warnings: findings.warnings.sorted(),
    notes: findings.notes,
  };
}

function perCollection(valueOf: (name: Collection) => unknown): Record<string, unknown> {
  return Object.fromEntries(COLLECTIONS.map((name) => [name, valueOf(name)]));
}

function mergeRows<C extends Collection>(
  name: C,
  stored: NetworkData,
  batch: ImportBatch,
  findings: Findings,
): MergedCollection<C> {
  const collection = new MergedCollection(name, stored[name], findings);
  for (const row of batch.rows[name]) collection.merge(row);
  return collection;
}

/** A timetable that is given whole loses the trips that it no longer has, and so does what named them. */
function removeAbsentTrips(
  { trips, schedules }: MergedNetwork,
  timetables: string[],
  findings: Findings,
): void {
  const absent = new EntityIndex<"trips", true>("trips");
  trips.revise((trip, origin) => {
    if (origin !== undefined || !timetables.includes(trip.timetable)) return trip;
    absent.set(trip, true);
    return null;
  });
  const isAbsent = (timetable: string | null, code: string | null): boolean =>
    timetable !== null && code !== null && absent.get({ timetable, code }) === true;
  trips.revise((trip) => (isAbsent(trip.timetable, trip.nextTrip) ? { ...trip, nextTrip: null } : trip));
  const shortened: string[] = [];
  schedules.revise((schedule) => {
    const kept = schedule.trips.filter((code) => !isAbsent(schedule.timetable, code));
    if (kept.length === schedule.trips.length) return schedule;
    shortened.push(schedule.code);
    return { ...schedule, trips: kept };
  });
  if (shortened.length === 0) return;
  const message = `${countOf(shortened.length, "schedule")} lost trips that no longer run: ${listOf(shortened)}.`;
  findings.warnings.add(
    { file: "", row: null },
    null,
    null,
    `${message} Solve and publish the blocks again.`,
  );
}

/** A schedule that the import gives is taken as given. Any other follows its trips where they have changed. */
function followChangedTrips({ trips, schedules }: MergedNetwork): void {
  const tripsBefore = indexByKey("trips", trips.stored);
  const schedulesBefore = indexByKey("schedules", schedules.stored);
  schedules.revise((schedule, origin) => {
    const { timetable } = schedule;
    if (origin !== undefined || timetable === null) return schedule;
    const day = schedule.trips.flatMap((code) => trips.get({ timetable, code }) ?? []);
    const isChanged =
      day.length !== schedulesBefore.get(schedule)?.trips.length ||
      day.some((trip) => affectsSchedule(tripsBefore.get(trip) ?? trip, trip));
    return isChanged ? followTrips(schedule, day) : schedule;
  });
}

function checkSharedCodes({ depots, termini }: MergedNetwork, findings: Findings): void {
  for (const depot of depots.result()) {
    const { code } = depot;
    const message = termini.get({ code }) === null ? null : checkSharedCode(depot);
    if (message === null) continue;
    const [depotOrigin, terminusOrigin] = [depots.originOf({ code }), termini.originOf({ code })];
    if (depotOrigin !== undefined) depots.report(depotOrigin, "code", code, message);
    else if (terminusOrigin !== undefined) findings.problems.add(terminusOrigin, null, code, message);
  }
}

function checkTripsRunOnce(schedules: MergedCollection<"schedules">): void {
  const runBy = new EntityIndex<"trips", Schedule>("trips");
  for (const schedule of schedules.result()) {
    for (const code of schedule.trips) {
      const trip = { timetable: schedule.timetable ?? "", code };
      const other = runBy.get(trip);
      runBy.set(trip, schedule);
      if (other === undefined || other === schedule) continue;
      const origin = schedules.originOf(schedule) ?? schedules.originOf(other);
      const message = `The trip "${code}" is in both schedule "${other.code}" and schedule "${schedule.code}".`;
      if (origin !== undefined) schedules.report(origin, "trips", code, message);
    }
  }
}

function checkSettings(settings: Partial<NetworkSettings>, findings: Findings): void {
  for (const { field, message } of checkNetworkFields(settings)) {
    const value = settings[field as keyof NetworkSettings];
    findings.problems.add({ file: "settings", row: null }, columnOf("settings", field), value, message);
  }
}
