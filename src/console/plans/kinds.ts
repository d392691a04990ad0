import type { PlanKind } from "../generated/api.js";

interface KindWords {
  name: string;
  question: string;
  /** Why a plan may have nothing to be measured against. */
  noBaseline: string;
  /** What publishing does to the network. */
  publishing: string;
}

export const KINDS: Record<PlanKind, KindWords> = {
  BLOCKS: {
    name: "Blocks",
    question: "Which bus runs which trips?",
    noBaseline: "Too few trips name today's block",
    publishing: "Its blocks become the timetable's schedules, and its retimed trips take their new times.",
  },
  ALLOCATION: {
    name: "Allocation",
    question: "Which depot houses each schedule?",
    noBaseline: "The schedules do not name today's depots",
    publishing: "Each schedule takes the depot that the plan gives it.",
  },
  EXPANSION: {
    name: "Expansion",
    question: "Where should depot places be built?",
    noBaseline: "An expansion has no counterpart today",
    publishing: "It is recorded as the plan in force. The depots stay as they are.",
  },
  SERVICE: {
    name: "Service",
    question: "How many trips does each route need?",
    noBaseline: "The routes do not give today's buses",
    publishing: "Each route takes the plan's trips and buses for each shift.",
  },
};

export const PLAN_KINDS = Object.keys(KINDS) as PlanKind[];

export function planName({ kind, version }: { kind: PlanKind; version: number }): string {
  return `${KINDS[kind].name}, version ${version}`;
}
