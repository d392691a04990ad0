import { SECONDS_PER_DAY } from "../../model/units.js";
import { countOf, listOf } from "../../model/wording.js";
import { subject } from "../violation-log.js";
import type { ResolvedBlock, TimedTrip } from "./resolve-blocks.js";
import type { Rulebook } from "./rulebook.js";

/** The blocks that one bus runs on successive days, before it starts again. */
type Rotation = ResolvedBlock[];

/** Finds the rotations that close, and reports why the others do not. A bus that sleeps at its depot repeats its block. */
export function traceRotations(rules: Rulebook, blocks: ResolvedBlock[]): Rotation[] {
  const rotations =
    rules.options.overnight === "depot"
      ? blocks.map((block) => repeatDaily(rules, block))
      : closedCycles(linkToNextDay(rules, blocks));
  for (const rotation of rotations) {
    if (rotation.some(({ given }) => given.trips.length > 0)) continue;
    for (const block of rotation) {
      rules.log.add("BLOCK_EMPTY", `Block ${block.code} has no trips.`, subject("BLOCK", block));
    }
  }
  return rotations;
}

function repeatDaily({ log }: Rulebook, block: ResolvedBlock): Rotation {
  if (block.given.next !== null) {
    const message = `Block ${block.code} names a next block, which applies only when buses sleep at termini.`;
    log.add("ROTATION_BROKEN", message, subject("BLOCK", block));
  }
  return [block];
}

/** No two blocks get the same successor, so the links form only cycles and open paths. */
function linkToNextDay({ log }: Rulebook, blocks: ResolvedBlock[]): Map<ResolvedBlock, ResolvedBlock> {
  const byCode = new Map(blocks.map((block) => [block.code, block]));
  const successors = new Map<ResolvedBlock, ResolvedBlock>();
  const predecessors = new Map<ResolvedBlock, ResolvedBlock>();
  for (const block of blocks) {
    const report = (fault: string, ...others: ResolvedBlock[]): void => {
      const subjects = [block, ...others].map((each) => subject("BLOCK", each));
      log.add("ROTATION_BROKEN", `Block ${block.code} ${fault}.`, ...subjects);
    };
    const code = block.given.next;
    const next = code === null ? undefined : byCode.get(code);
    if (next === undefined) {
      report(
        code === null
          ? "names no block for the next day"
          : `is followed by block ${code}, which is not in the plan`,
      );
      continue;
    }
    const rival = predecessors.get(next);
    if (rival !== undefined) {
      report(`and block ${rival.code} are both followed by block ${next.code}`, rival, next);
      continue;
    }
    if (next.depot !== block.depot) report(`is followed by block ${next.code}, of another depot`, next);
    if (next.busType !== block.busType)
      report(`is followed by block ${next.code}, of another bus type`, next);
    successors.set(block, next);
    predecessors.set(next, block);
  }
  return successors;
}

function closedCycles(successors: Map<ResolvedBlock, ResolvedBlock>): Rotation[] {
  const seen = new Set<ResolvedBlock>();
  const cycles: Rotation[] = [];
  for (const start of successors.keys()) {
    const path: ResolvedBlock[] = [];
    let block: ResolvedBlock | undefined = start;
    for (; block !== undefined && !seen.has(block); block = successors.get(block)) {
      seen.add(block);
      path.push(block);
    }
    if (path.length > 0 && block === start) cycles.push(path);
  }
  return cycles;
}

/** The first trip that each block's bus runs on a later day, on the block's own clock. */
export function morningTrips(rotations: Rotation[]): Map<ResolvedBlock, TimedTrip> {
  const mornings = new Map<ResolvedBlock, TimedTrip>();
  for (const rotation of rotations) {
    const workingDays = [...rotation.keys()].filter((day) => rotation[day].trips.length > 0);
    workingDays.forEach((day, index) => {
      const nextDay = workingDays[index + 1] ?? workingDays[0] + rotation.length;
      const first = rotation[nextDay % rotation.length].trips[0];
      const offset = (nextDay - day) * SECONDS_PER_DAY;
      const departsSeconds = first.departsSeconds + offset;
      mornings.set(rotation[day], {
        ...first,
        departsSeconds,
        arrivesSeconds: first.arrivesSeconds + offset,
      });
    });
  }
  return mornings;
}

/** A maintenance that is too short has its own violation, so it is not also reported as missing. */
export function checkMaintenanceIntervals({ options, log }: Rulebook, rotations: Rotation[]): void {
  if (options.maintenanceSeconds === null) return;
  const duty = `It needs one ${options.maintenanceEveryDays === 1 ? "daily" : `every ${options.maintenanceEveryDays} days`}.`;
  const report = (stretch: ResolvedBlock[], fault: string): void => {
    const names = `${stretch.length === 1 ? "block" : "blocks"} ${listOf(stretch.map(({ code }) => code))}`;
    const subjects = stretch.slice(0, MOST_SUBJECTS).map((block) => subject("BLOCK", block));
    log.add("MAINTENANCE_OVERDUE", `The bus on ${names} ${fault}. ${duty}`, ...subjects);
  };
  for (const rotation of rotations) {
    const firstServed = rotation.findIndex(isMaintained);
    if (firstServed < 0) {
      report(rotation, "never has a maintenance slot at a depot");
      continue;
    }
    let stretch: ResolvedBlock[] = [];
    for (let day = 1; day <= rotation.length; day++) {
      const block = rotation[(firstServed + day) % rotation.length];
      if (!isMaintained(block)) {
        stretch.push(block);
        continue;
      }
      if (stretch.length >= options.maintenanceEveryDays) {
        report(stretch, `goes ${countOf(stretch.length, "day")} without a maintenance slot`);
      }
      stretch = [];
    }
  }
}

const MOST_SUBJECTS = 20;

function isMaintained({ depot, maintenanceAfter }: ResolvedBlock): boolean {
  return depot !== null && maintenanceAfter !== null;
}
