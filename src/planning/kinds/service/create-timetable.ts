import { entityOf } from "../../../model/network-data.js";
import type { Trip } from "../../../model/network.js";
import { UserError } from "../../../model/user-error.js";
import { countOf, countOfBuses, formatNumber } from "../../../model/wording.js";
import { generateTimetable } from "../../../solvers/service/timetable.js";
import type { Db } from "../../../store/database.js";
import type { Timetable } from "../../../store/generated/client.js";
import { loadNetworkData } from "../../../store/network/load-network.js";
import { insertEntities } from "../../../store/network/write-entities.js";
import type { Actor } from "../../access.js";
import { changeNetwork } from "../../network/change-network.js";
import { checkEntity, type Fault } from "../../network/check-entity.js";
import { findPlan, ofKind, planName } from "../../plans/find-plan.js";
import { openPlan } from "../../plans/open-plan.js";
import type { Services } from "../../services.js";
import type { OpenPlan } from "../plan-kind.js";
import { serviceKind } from "./service-kind.js";
import type { ServiceTypes } from "./types.js";

const MOST_TRIPS = 250_000;

interface TimetableRequest {
  planId: string;
  /** By default, `service-v` and the plan's version. */
  code?: string | null;
  name?: string | null;
  /** Leaves the trips free to take any of their routes' bus types. */
  anyBusType?: boolean | null;
}

interface CreatedTimetable {
  timetable: Timetable;
  tripCount: number;
  warnings: string[];
}

/** Adds a new timetable to a service plan's network. It never replaces one, so no schedule or edit is lost. */
export async function createTimetable(
  services: Services,
  actor: Actor,
  request: TimetableRequest,
): Promise<CreatedTimetable> {
  const { prisma } = services.database;
  const plan = ofKind(serviceKind, await findPlan(prisma, actor, request.planId, "PLANNER"));
  const { networkId, version, figures } = plan;
  const code = request.code?.trim() ?? `service-v${version}`;
  const timetable = entityOf("timetables", {
    code,
    name: request.name?.trim() || `From ${planName(plan)}`,
    source: "GENERATED",
  });
  for (const { field, message } of checkEntity("timetables", timetable))
    throw new UserError("INVALID", message, { field });
  if (figures.trips === 0)
    throw new UserError("INVALID", `The ${planName(plan)} has no trips to put in a timetable.`);
  if (figures.trips > MOST_TRIPS) {
    const size = `The ${planName(plan)} has ${countOf(figures.trips, "trip")}`;
    throw new UserError(
      "TOO_LARGE",
      `${size}, and a generated timetable holds at most ${formatNumber(MOST_TRIPS)}.`,
    );
  }

  const open = await openPlan(prisma, serviceKind, plan);
  const generated = generateTimetable(open.inputs, open.verdict.figures.cells, code);
  const trips = request.anyBusType
    ? generated.trips.map((trip) => ({ ...trip, busTypes: [] }))
    : generated.trips;
  const warnings = [...brokenRules(open), ...(request.anyBusType ? [] : scarceTypes(open, generated.buses))];
  return changeNetwork(services, actor, networkId, async ({ db, audit }) => {
    const where = { networkId_code: { networkId, code } };
    if ((await db.timetable.findUnique({ where })) !== null) {
      const message = `The network already has a timetable "${code}". Give another code, or delete that one first.`;
      throw new UserError("DUPLICATE", message, { field: "code" });
    }
    await requireStorable(db, networkId, trips);
    await insertEntities(db, networkId, "timetables", [timetable]);
    await insertEntities(db, networkId, "trips", trips);
    const after = { ...timetable, servicePlanVersion: version, trips: trips.length };
    await audit({ action: "GENERATE", entityType: "Timetable", entityCode: code, after });
    return { timetable: await db.timetable.findUniqueOrThrow({ where }), tripCount: trips.length, warnings };
  });
}

/** The plan names things as they were when it was made, and some may have gone since. */
async function requireStorable(db: Db, networkId: string, trips: Trip[]): Promise<void> {
  const today = await loadNetworkData(db, networkId, { collections: ["routes", "termini", "busTypes"] });
  const requireAll = (noun: string, entities: { code: string }[], named: string[]): void => {
    const known = new Set(entities.map(({ code }) => code));
    const gone = named.find((code) => !known.has(code));
    if (gone === undefined) return;
    throw new UserError(
      "CONFLICT",
      `The network no longer has the ${noun} "${gone}". Plan the service again.`,
    );
  };
  requireAll(
    "route",
    today.routes,
    trips.flatMap(({ route }) => route ?? []),
  );
  requireAll(
    "terminus",
    today.termini,
    trips.flatMap(({ from, to }) => [from, to]),
  );
  requireAll(
    "bus type",
    today.busTypes,
    trips.flatMap(({ busTypes }) => busTypes),
  );
  for (const trip of trips) {
    const fault: Fault | undefined = checkEntity("trips", trip)[0];
    if (fault) throw new UserError("INVALID", `Trip ${trip.code} cannot be stored. ${fault.message}`);
  }
}

function brokenRules({ plan }: OpenPlan<ServiceTypes>): string[] {
  if (plan.violations.length === 0) return [];
  return [
    `The ${planName(plan)} has ${countOf(plan.violations.length, "violation")}, which this timetable shares.`,
  ];
}

function scarceTypes({ inputs }: OpenPlan<ServiceTypes>, needed: Map<string, number>): string[] {
  return inputs.busTypes.flatMap(({ code, available }) => {
    const buses = needed.get(code) ?? 0;
    if (available === null || buses <= available) return [];
    return (
      `With each bus kept to one route, this timetable takes ${countOfBuses(buses)} of type ${code}, and the fleet ` +
      `has ${formatNumber(available)}. Blocks share buses between routes; if no blocks plan fits, plan the service ` +
      "with more spares, or generate it for any bus type."
    );
  });
}
