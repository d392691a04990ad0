import { DEFAULT_TOLERANCE_MINUTES, type FleetPoint } from "../../model/retiming.js";
import { UserError } from "../../model/user-error.js";
import { inSnapshot } from "../../store/database.js";
import type { Actor } from "../access.js";
import { lanes } from "../lanes.js";
import { readQuestion, type GivenQuestion } from "../plans/question.js";
import type { Services } from "../services.js";
import type { FleetCurveTask } from "./fleet-curve-thread.js";
import { fleetCurveQuestion } from "./questions.js";

const MOST_TOLERANCES = 12;
const MOST_MINUTES = 120;

/** Buses against tolerance, on today's network, by ascending tolerance. Nothing is stored. */
export async function findFleetCurve(
  services: Services,
  actor: Actor,
  given: GivenQuestion,
  givenMinutes: number[] | null,
): Promise<FleetPoint[]> {
  const { database } = services;
  const { networkId, timetable, options } = await readQuestion(
    database.prisma,
    actor,
    fleetCurveQuestion,
    given,
  );
  const toleranceMinutes = readTolerances(givenMinutes ?? DEFAULT_TOLERANCE_MINUTES);
  const load = async (): Promise<FleetCurveTask> => ({
    inputs: await inSnapshot(database, (db) => fleetCurveQuestion.loadInputs(db, networkId, timetable)),
    options,
    toleranceMinutes,
  });
  const moduleUrl = new URL("./fleet-curve-thread.js", import.meta.url);
  return lanes.searches.run(services, { moduleUrl, load, timeLimitSeconds: options.timeLimitSeconds });
}

function readTolerances(given: number[]): number[] {
  const isSound = (minutes: number): boolean =>
    Number.isInteger(minutes) && minutes >= 0 && minutes <= MOST_MINUTES;
  if (given.length === 0 || given.length > MOST_TOLERANCES || !given.every(isSound)) {
    const message = `Give 1 to ${MOST_TOLERANCES} tolerances, each a whole number of minutes from 0 to ${MOST_MINUTES}.`;
    throw new UserError("INVALID", message, { field: "toleranceMinutes" });
  }
  return [...new Set(given)].sort((a, b) => a - b);
}
