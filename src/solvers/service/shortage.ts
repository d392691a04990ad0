import { countOf, formatNumber } from "../../model/wording.js";
import type { Deadline } from "../deadline.js";
import type { Highs } from "../lp/load-highs.js";
import { total, type Goal, type ServiceProblem, type ShiftProblem } from "./problem.js";
import { ShiftProgram } from "./shift-program.js";

/** Says by how much the fleet falls short in each of these shifts, and what the planner can do. */
export function explainShortage(
  highs: Highs,
  problem: ServiceProblem,
  shifts: ShiftProblem[],
  deadline: Deadline,
): string {
  let headwaysFit = true;
  const sentences = shifts.map((shift, index) => {
    const seconds = deadline.remainingSeconds / (2 * (shifts.length - index));
    const goals: Goal[] = problem.options.allowShortfall ? ["leftBehind"] : [];
    const missing = new ShiftProgram(highs, problem, shift, goals).missingBuses(seconds);
    const buses = countOf(Math.max(1, Math.ceil(missing.lowerBound - 1e-6)), "more bus", "more buses");
    const lack = `Shift ${shift.shift.code} needs at least ${buses}`;

    const rationing = new ShiftProgram(highs, problem, shift, ["leftBehind"]);
    if (rationing.minimise("leftBehind", seconds) === "infeasible") {
      headwaysFit = false;
      return `${lack}: the fleet cannot even keep its routes' headways and least buses.`;
    }
    const leftBehind = Math.max(1, rationing.attained.get("leftBehind")?.lowerBound ?? 0);
    const passengers = countOf(total(shift.cells.map((cell) => cell.passengers)), "passenger");
    return `${lack}, or it leaves at least ${formatNumber(leftBehind)} of its ${passengers} behind.`;
  });
  const remedy = headwaysFit
    ? "Add buses, raise the load factor, or allow a shortfall to plan the service that leaves the fewest behind."
    : "Add buses, lengthen the headway, or lower the least buses per route.";
  return [`The fleet is too small (${describeFleet(problem)}).`, ...sentences, remedy].join(" ");
}

function describeFleet({ types, options }: ServiceProblem): string {
  const limited = types.filter(({ usable }) => usable < Infinity);
  const counts = limited.map(({ code, usable }) => `${formatNumber(usable)} ${code}`).join(", ");
  return options.spareShare > 0 ? `${counts}, without the spares` : counts;
}
