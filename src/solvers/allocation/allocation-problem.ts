import type { AllocationInputs, AllocationOptions, AllocationSchedule } from "../../model/allocation.js";
import type { Depot } from "../../model/network.js";
import type { AllocationRule } from "../../model/rules.js";
import { fromKm } from "../../model/units.js";
import { buildDepotGraph, type DepotGraph, type HousingProblem } from "../few-depots/housing-problem.js";
import { DepotRuns } from "../few-depots/depot-runs.js";

export const NO_DEPOT = -1;

/** A rule that ties schedules to each other, which a flow cannot express. */
export interface SideRule {
  code: string;
  kind: Exclude<AllocationRule["kind"], "FORBIDDEN">;
  schedules: number[];
  depot: number;
  count: number;
}

export interface AllocationProblem {
  depots: Depot[];
  graph: DepotGraph;
  typeOfSchedule: Int32Array;
  /** By schedule, then depot. Infinity where the schedule may not go. */
  deadMetres: Float64Array;
  /** Today's depot of each schedule, or NO_DEPOT. */
  today: Int32Array;
  sideRules: SideRule[];
  maxMoves: number;
  /** Dead runs longer than this are barred too. */
  maxDeadRunMetres: number;
}

export interface Allocation {
  depotOfSchedule: Int32Array;
  deadMetres: number;
  longestMetres: number;
  moves: number;
}

export function compileAllocation(inputs: AllocationInputs, options: AllocationOptions): AllocationProblem {
  const { depots, schedules } = inputs;
  const depotIndex = new Map<string | null, number>(depots.map(({ code }, depot) => [code, depot]));
  const { graph, typeOfRow } = buildDepotGraph(
    depots,
    schedules.map(({ busType }) => busType),
  );
  const runs = new DepotRuns(inputs);
  const deadMetres = runs.matrix(schedules, graph, typeOfRow);
  const rowOf = (schedule: number): Float64Array =>
    deadMetres.subarray(schedule * depots.length, (schedule + 1) * depots.length);
  schedules.forEach((schedule, index) => {
    if (isRestricted(schedule)) barDepots(schedule, depots, runs, rowOf(index));
  });
  const sideRules: SideRule[] = [];
  const scheduleIndex = new Map(inputs.rules.length > 0 ? schedules.map(({ code }, at) => [code, at]) : []);
  for (const { code, kind, count, ...rule } of inputs.rules) {
    const named = [...new Set(rule.schedules)].flatMap((schedule) => scheduleIndex.get(schedule) ?? []);
    const depot = depotIndex.get(rule.depot) ?? NO_DEPOT;
    if (kind === "FORBIDDEN") named.forEach((schedule) => (rowOf(schedule)[depot] = Infinity));
    else if (kind !== "IMPLIES" || scheduleIndex.has(rule.schedules[0])) {
      sideRules.push({ code, kind, schedules: named, depot, count: count ?? 0 });
    }
  }
  return {
    depots,
    graph,
    typeOfSchedule: typeOfRow,
    deadMetres,
    today: Int32Array.from(schedules, ({ depot }) => depotIndex.get(depot) ?? NO_DEPOT),
    sideRules,
    maxMoves: options.maxMoves ?? Infinity,
    maxDeadRunMetres: fromKm(options.maxDeadRunKm ?? Infinity),
  };
}

function isRestricted({ pinned, tiedDepots, spareRangeMetres, runTimeLimit }: AllocationSchedule): boolean {
  return pinned || tiedDepots.length > 0 || spareRangeMetres !== null || runTimeLimit !== null;
}

function barDepots(schedule: AllocationSchedule, depots: Depot[], runs: DepotRuns, row: Float64Array): void {
  const required = [...schedule.tiedDepots, ...(schedule.pinned && schedule.depot ? [schedule.depot] : [])];
  depots.forEach(({ code }, depot) => {
    const outOfRange = row[depot] > (schedule.spareRangeMetres ?? Infinity);
    const tooSlow = schedule.runTimeLimit !== null && !runs.fitsTime(schedule, depot, schedule.runTimeLimit);
    if (outOfRange || tooSlow || required.some((other) => other !== code)) row[depot] = Infinity;
  });
}

/**
 * Costs count a move as 1 and a metre as this much, so that moves only break ties. It is over twice the most
 * moves, so that a difference of costs rounds to its metres.
 */
export const metreWeight = (problem: AllocationProblem): number => 2 * problem.today.length + 1;

/** The problem without its side rules and its limit on moves, and with a charge for each move. */
export function relaxAllocation(problem: AllocationProblem, moveCharge = 0): HousingProblem {
  const { depots, graph, today } = problem;
  const sink = depots.length;
  const outlets = depots.map(({ minBuses, capacity }, from) => {
    return { from, to: sink, lower: minBuses, upper: capacity ?? Infinity, cost: 0 };
  });
  return {
    graph,
    outlets: [...graph.typeOutlets, ...outlets],
    costs: weighCosts(problem, 1 + moveCharge),
    typeOfRow: problem.typeOfSchedule,
    rowOfBus: today.map((_, schedule) => schedule),
  };
}

function weighCosts(problem: AllocationProblem, moveCost: number): Float64Array {
  const { deadMetres, today, maxDeadRunMetres } = problem;
  const depotCount = problem.depots.length;
  const weight = metreWeight(problem);
  const costs = new Float64Array(deadMetres.length);
  for (let schedule = 0; schedule < today.length; schedule++) {
    const start = schedule * depotCount;
    const charge = today[schedule] === NO_DEPOT ? 0 : moveCost;
    for (let cell = start; cell < start + depotCount; cell++) {
      costs[cell] = deadMetres[cell] > maxDeadRunMetres ? Infinity : deadMetres[cell] * weight + charge;
    }
    if (charge > 0) costs[start + today[schedule]] -= charge;
  }
  return costs;
}

export function measureAllocation(problem: AllocationProblem, depotOfSchedule: Int32Array): Allocation {
  const allocation = { depotOfSchedule, deadMetres: 0, longestMetres: 0, moves: 0 };
  for (let schedule = 0; schedule < depotOfSchedule.length; schedule++) {
    const depot = depotOfSchedule[schedule];
    const metres = problem.deadMetres[schedule * problem.depots.length + depot];
    allocation.deadMetres += metres;
    allocation.longestMetres = Math.max(allocation.longestMetres, metres);
    if (isMove(problem, schedule, depot)) allocation.moves++;
  }
  return allocation;
}

export function isMove({ today }: AllocationProblem, schedule: number, depot: number): boolean {
  return today[schedule] !== NO_DEPOT && today[schedule] !== depot;
}

export function weighedCost(problem: AllocationProblem, { deadMetres, moves }: Allocation): number {
  return deadMetres * metreWeight(problem) + moves;
}

export function pairCost(problem: AllocationProblem, schedule: number, depot: number): number {
  const metres = problem.deadMetres[schedule * problem.depots.length + depot];
  return metres * metreWeight(problem) + Number(isMove(problem, schedule, depot));
}

export function keepsSideRules(problem: AllocationProblem, { depotOfSchedule, moves }: Allocation): boolean {
  return moves <= problem.maxMoves && problem.sideRules.every((rule) => keepsRule(rule, depotOfSchedule));
}

function keepsRule({ kind, schedules, depot, count }: SideRule, depotOfSchedule: Int32Array): boolean {
  const firstDepot = depotOfSchedule[schedules[0]];
  const countAt = (at: number): number =>
    schedules.filter((schedule) => depotOfSchedule[schedule] === at).length;
  switch (kind) {
    case "TOGETHER":
      return countAt(firstDepot) === schedules.length;
    case "IMPLIES":
      return firstDepot !== depot || countAt(depot) === schedules.length;
    case "AT_LEAST":
      return countAt(depot) >= count;
    case "AT_MOST":
      return countAt(depot) <= count;
  }
}

export function schedulesInRules({ sideRules }: AllocationProblem): number[] {
  return [...new Set(sideRules.flatMap((rule) => rule.schedules))];
}
