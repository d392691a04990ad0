import type { SolveObserver, SolveResult, Solved } from "../../model/plan.js";
import type { ServiceSolution } from "../../model/service.js";
import { countOf, formatNumber } from "../../model/wording.js";
import type { Deadline } from "../deadline.js";
import type { LpResult } from "../lp/linear-program.js";
import type { Highs } from "../lp/load-highs.js";
import { boundWithoutFleet, servicesOf, total, type Goal, type ServiceProblem } from "./problem.js";
import { ShiftProgram } from "./shift-program.js";
import { explainShortage } from "./shortage.js";

/** Of the time that remains; later goals only break its ties. */
const SHARE_FOR_A_GOAL = 0.85;

/** Shifts share nothing but the fleet's size, so each is an integer program of its own. */
export function solveExactly(
  highs: Highs,
  problem: ServiceProblem,
  deadline: Deadline,
  observer: SolveObserver<ServiceSolution, null>,
): SolveResult<ServiceSolution, null> {
  const goals = goalsOf(problem);
  const programs = problem.shifts.map((shift) => new ShiftProgram(highs, problem, shift, goals));
  for (const goal of goals) {
    const time = goal === goals.at(-1) ? deadline : deadline.share(SHARE_FOR_A_GOAL);
    const statuses = minimiseEach(programs, goal, time, observer);
    const short = problem.shifts.filter((_, index) => statuses[index] === "infeasible");
    if (short.length > 0)
      return { outcome: "infeasible", reason: explainShortage(highs, problem, short, deadline) };
    if (statuses.includes("unknown")) {
      const { code } = problem.shifts[statuses.indexOf("unknown")].shift;
      return {
        outcome: "not-found",
        reason: `Time ran out before shift ${code} had a plan. Raise the time limit.`,
      };
    }
    observer.improved(solvedBy(problem, programs, goals));
  }
  return solvedBy(problem, programs, goals);
}

/** Each shift has a turn, and those that it did not suffice for share the time that the others left. */
function minimiseEach(
  programs: ShiftProgram[],
  goal: Goal,
  deadline: Deadline,
  observer: SolveObserver<ServiceSolution, null>,
): LpResult["status"][] {
  const statuses = new Map<ShiftProgram, LpResult["status"]>();
  const giveTurns = (waiting: ShiftProgram[]): void =>
    waiting.forEach((program, index) => {
      observer.progress({
        phase: `${PHASES[goal]}: ${program.part.shift.code}`,
        objective: null,
        lowerBound: null,
      });
      statuses.set(program, program.minimise(goal, deadline.remainingSeconds / (waiting.length - index)));
    });
  giveTurns(programs);
  giveTurns(
    programs.filter((program) => statuses.get(program) === "feasible" || statuses.get(program) === "unknown"),
  );
  return [...statuses.values()];
}

const PHASES: Record<Goal, string> = {
  leftBehind: "Fewest passengers left behind",
  trips: "Fewest trips",
  buses: "Fewest buses",
  cost: "Least cost",
};

function goalsOf({ options }: ServiceProblem): Goal[] {
  const goals: Goal[] = [options.objective, "buses"];
  return options.allowShortfall ? ["leftBehind", ...goals] : goals;
}

function solvedBy(
  problem: ServiceProblem,
  programs: ShiftProgram[],
  goals: Goal[],
): Solved<ServiceSolution, null> {
  const mixes = new Map(programs.flatMap((program) => [...program.mixes()]));
  return {
    outcome: "solved",
    solution: { services: servicesOf(problem, mixes) },
    lowerBound: total(programs.map((program) => boundOf(problem, program))),
    optimal: programs.every(({ attained }) => goals.every((goal) => attained.get(goal)?.proven)),
    findings: null,
    notes: [...problem.notes, ...programs.flatMap(shortfallNote)],
  };
}

/** The program lists only mixes that leave the fewest behind for their buses, so its bound needs that goal proven. */
function boundOf(problem: ServiceProblem, { attained, part }: ShiftProgram): number {
  const holds = attained.get("leftBehind")?.proven ?? true;
  const bound = holds ? (attained.get(problem.options.objective)?.lowerBound ?? 0) : 0;
  return Math.max(bound, boundWithoutFleet(problem, part.cells));
}

function shortfallNote({ attained, part }: ShiftProgram): string[] {
  const leftBehind = attained.get("leftBehind");
  if (leftBehind === undefined || leftBehind.value === 0) return [];
  const least = leftBehind.proven
    ? "the fewest possible"
    : `and no plan leaves under ${formatNumber(leftBehind.lowerBound)}`;
  return [`Shift ${part.shift.code} leaves ${countOf(leftBehind.value, "passenger")} behind, ${least}.`];
}
