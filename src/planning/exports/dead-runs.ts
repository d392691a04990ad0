// A plan's empty running, totalled between each two places.
import { DeadheadTable, type Run } from "../../model/deadhead-table.js";
import type { Db } from "../../store/database.js";
import type { DeadRunning, PlannedRuns, StoredPlan } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import { openPlan } from "../plans/open-plan.js";

interface DeadRunTotal extends Run, Omit<PlannedRuns, "depot"> {}

/** Runs that go nowhere, or that are impossible, are left out. The most used come first. */
function totalBy({ geography, runs }: DeadRunning, keyOf: (runs: PlannedRuns) => string[]): DeadRunTotal[] {
  const table = new DeadheadTable(geography);
  const totals = new Map<string, DeadRunTotal>();
  for (const planned of runs) {
    const key = JSON.stringify(keyOf(planned));
    const { kind, from, to, count } = planned;
    const total = totals.get(key);
    const run = table.between(from, to);
    if (total !== undefined) total.count += count;
    else if (run !== null && run.metres + run.seconds > 0) totals.set(key, { kind, from, to, count, ...run });
  }
  return [...totals.values()].sort((a, b) => b.count - a.count || b.metres - a.metres);
}

export function ofDepot(running: DeadRunning, depot: string | null): DeadRunning {
  return depot === null ? running : { ...running, runs: running.runs.filter((runs) => runs.depot === depot) };
}

export function deadRunTotals(running: DeadRunning): DeadRunTotal[] {
  return totalBy(running, ({ kind, from, to }) => [kind, from, to]);
}

/** Both ways count together, since one measured deadhead would serve both. */
export function estimatedDeadheads(running: DeadRunning): DeadRunTotal[] {
  return totalBy(running, ({ from, to }) => [from, to].sort()).filter(({ estimated }) => estimated);
}

export async function findEstimatedDeadheads(db: Db, plan: StoredPlan): Promise<DeadRunTotal[]> {
  const kind = kindNamed(plan.kind);
  return kind.deadRunning === undefined
    ? []
    : estimatedDeadheads(kind.deadRunning(await openPlan(db, kind, plan)));
}
