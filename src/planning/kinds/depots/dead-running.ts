import type { Geography } from "../../../model/deadhead-table.js";
import type { ExpansionFlow } from "../../../model/expansion.js";
import type { DeadRunning } from "../plan-kind.js";

/** Each bus pulls out to its first terminus, and in from its last. */
export function pullOutsAndIns(geography: Geography, flows: Omit<ExpansionFlow, "busType">[]): DeadRunning {
  const runs = flows.flatMap(({ depot, from, to, buses: count }) => [
    { kind: "PULL_OUT" as const, depot, from: depot, to: from, count },
    { kind: "PULL_IN" as const, depot, from: to, to: depot, count },
  ]);
  return { geography, runs };
}
