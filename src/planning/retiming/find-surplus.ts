import type { TimetableSurplus } from "../../model/retiming.js";
import { UserError } from "../../model/user-error.js";
import { inSnapshot } from "../../store/database.js";
import type { Actor } from "../access.js";
import { lanes } from "../lanes.js";
import { readQuestion, type GivenQuestion } from "../plans/question.js";
import type { Services } from "../services.js";
import { surplusQuestion } from "./questions.js";

interface FoundSurplus extends TimetableSurplus {
  timetable: string | null;
}

/** A timetable's surplus functions as it is today. `terminus` narrows the list, and leaves the fleet whole. */
export async function findSurplus(
  services: Services,
  actor: Actor,
  given: GivenQuestion,
  terminus: string | null,
): Promise<FoundSurplus> {
  const { database } = services;
  const { networkId, timetable, options } = await readQuestion(
    database.prisma,
    actor,
    surplusQuestion,
    given,
    "VIEWER",
  );
  const { fleetSize, termini } = await lanes.views.run<TimetableSurplus>(services, {
    moduleUrl: new URL("./surplus-thread.js", import.meta.url),
    load: async () => [
      await inSnapshot(database, (db) => surplusQuestion.loadInputs(db, networkId, timetable)),
      options,
    ],
    timeLimitSeconds: options.timeLimitSeconds,
  });
  const wanted = termini.filter((each) => each.terminus === (terminus ?? each.terminus));
  if (wanted.length === 0) {
    const message = `No trip of the timetable "${timetable}" starts or ends at a terminus "${terminus}".`;
    throw new UserError("NOT_FOUND", message, { field: "terminus" });
  }
  return { timetable, fleetSize, termini: wanted };
}
