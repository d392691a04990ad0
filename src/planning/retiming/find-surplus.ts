import type { TimetableSurplus } from "../../model/retiming.js";
import { UserError } from "../../model/user-error.js";
import { surplusOfTimetable } from "../../solvers/blocks/surplus/show-surplus.js";
import { inSnapshot } from "../../store/database.js";
import type { Actor } from "../access.js";
import { readQuestion, type GivenQuestion } from "../plans/question.js";
import type { Services } from "../services.js";
import { surplusQuestion } from "./questions.js";

export interface FoundSurplus extends TimetableSurplus {
  timetable: string;
}

/** A timetable's surplus functions as it is today. `terminus` narrows the list, and leaves the fleet whole. */
export async function findSurplus(
  { database }: Services,
  actor: Actor,
  given: GivenQuestion,
  terminus: string | null,
): Promise<FoundSurplus> {
  const { networkId, timetable, options } = await readQuestion(
    database.prisma,
    actor,
    surplusQuestion,
    given,
    "VIEWER",
  );
  const inputs = await inSnapshot(database, (db) => surplusQuestion.loadInputs(db, networkId, timetable));
  const { fleetSize, termini } = surplusOfTimetable(inputs, options);
  const wanted = termini.filter((each) => each.terminus === (terminus ?? each.terminus));
  if (wanted.length === 0) {
    const message = `No trip of the timetable "${inputs.timetable.code}" starts or ends at a terminus "${terminus}".`;
    throw new UserError("NOT_FOUND", message, { field: "terminusCode" });
  }
  return { timetable: inputs.timetable.code, fleetSize, termini: wanted };
}
