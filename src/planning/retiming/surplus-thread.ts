// Runs in a solver's thread, which loads nothing of the database.
import { surplusOfTimetable } from "../../solvers/blocks/surplus/show-surplus.js";

export default function run(
  task: Parameters<typeof surplusOfTimetable>,
): ReturnType<typeof surplusOfTimetable> {
  return surplusOfTimetable(...task);
}
