import { type TradeOff } from "../../../model/allocation.js";
import type { Unsolved } from "../../../model/plan.js";
import { toKm } from "../../../model/units.js";
import { inSnapshot } from "../../../store/database.js";
import type { Actor } from "../../access.js";
import { lanes } from "../../lanes.js";
import { readQuestion, type GivenQuestion } from "../../plans/question.js";
import type { Services } from "../../services.js";
import { allocationKind } from "./allocation-kind.js";
import { tradeOffQuestion } from "./trade-off-question.js";

export interface ShownTradeOff extends Omit<TradeOff, "points"> {
  points: { longestDeadRunKm: number; deadKm: number; moveCount: number }[];
  /** Why there are no points. */
  reason: string | null;
}

/** The total against the longest dead run, on today's network. Nothing is stored. */
export async function findTradeOff(
  services: Services,
  actor: Actor,
  given: GivenQuestion,
): Promise<ShownTradeOff> {
  const { database } = services;
  const { networkId, timetable, options } = await readQuestion(
    database.prisma,
    actor,
    tradeOffQuestion,
    given,
  );
  const found = await lanes.searches.run<TradeOff | Unsolved>(services, {
    moduleUrl: new URL("./trade-off-thread.js", import.meta.url),
    load: async () => [
      await inSnapshot(database, (db) => allocationKind.loadInputs(db, networkId, timetable)),
      options,
      options.maxPoints,
    ],
    timeLimitSeconds: options.timeLimitSeconds,
  });
  if ("reason" in found) {
    const proven = found.outcome === "infeasible";
    return { points: [], complete: proven, proven, reason: found.reason };
  }
  const points = found.points.map(({ longestDeadRunMetres, deadMetres, moves }) => {
    return { longestDeadRunKm: toKm(longestDeadRunMetres), deadKm: toKm(deadMetres), moveCount: moves };
  });
  return { ...found, points, reason: null };
}
