// A solve job: load, solve in a thread, check, write.
import { JobInterruption, type JobRun } from "../../jobs/handler.js";
import { runInThread } from "../../jobs/run-in-thread.js";
import type { Solved, Verdict } from "../../model/plan.js";
import { UserError } from "../../model/user-error.js";
import { inSnapshot, inTransaction } from "../../store/database.js";
import { encodeInputs, loadSnapshot, saveSnapshot } from "../../store/plans/snapshots.js";
import type { PlanKind } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import type { Services } from "../services.js";
import { completeInputs } from "./open-plan.js";
import { trustedProof, type Proof } from "./proof.js";
import type { SolveRequest } from "./request-solve.js";
import type { SolverMessage, SolverOutcome, SolverTask } from "./solver-thread.js";
import { measureBaseline, writePlan } from "./write-plan.js";

function loadInputs(
  { database }: Services,
  kind: PlanKind,
  networkId: string,
  { timetable, rerunOf }: SolveRequest,
): Promise<object> {
  return inSnapshot(database, async (db) => {
    if (rerunOf === null) return kind.loadInputs(db, networkId, timetable);
    const { snapshotId } = await db.plan.findUniqueOrThrow({ where: { id: rerunOf } });
    return loadSnapshot<object>(db, snapshotId);
  });
}

/** The solver's answer or, if the job is stopped first, its best plan until then. */
async function solveInThread(run: JobRun, task: SolverTask): Promise<SolverOutcome> {
  const started = performance.now();
  let best = null as Solved<unknown, unknown> | null;
  try {
    return await runInThread<SolverOutcome, SolverMessage>(
      new URL("./solver-thread.js", import.meta.url),
      task,
      {
        signal: run.signal,
        memoryLimitMb: run.job.memoryLimitMb,
        onMessage(message) {
          if ("progress" in message) run.progress(message.progress);
          else best = message.improved;
        },
      },
    );
  } catch (error) {
    if (!(error instanceof JobInterruption && error.keepsBest) || best === null) throw error;
    const notes = [...best.notes, "The search was stopped early. This is its best plan until then."];
    return { result: { ...best, notes }, solveMs: performance.now() - started };
  }
}

function proofOf(
  { log }: Services,
  solved: Solved<unknown, unknown>,
  { violations, objective }: Verdict<unknown>,
): Proof {
  const { optimal, lowerBound } = solved;
  const claimed = Number.isFinite(lowerBound) ? lowerBound : null;
  if (violations.length > 0) return { optimal: false, lowerBound: claimed };
  const proof = trustedProof(solved, objective);
  if (proof.optimal !== optimal || (proof.lowerBound === null && claimed !== null)) {
    log.error({ optimal, lowerBound, objective }, "A solver's bound disagrees with the checker's objective.");
  }
  return proof;
}

export async function runSolve(services: Services, run: JobRun): Promise<void> {
  const { database } = services;
  const { id: jobId, networkId, author } = run.job;
  const request = run.job.request as unknown as SolveRequest;
  const { timetable, options, note, rerunOf } = request;
  const kind = kindNamed(request.kind);

  run.progress({ phase: "loading", objective: null, lowerBound: null });
  const snapshot = await loadInputs(services, kind, networkId, request);
  const inputs = await completeInputs(database.prisma, kind, { networkId, options }, snapshot);
  run.progress({ phase: "solving", objective: null, lowerBound: null });
  const { result, solveMs } = await solveInThread(run, { kind: kind.name, inputs, options });
  if (result.outcome !== "solved") {
    const state = result.outcome === "infeasible" ? "INFEASIBLE" : "NO_PLAN_FOUND";
    return inTransaction(database, (db) => run.finish(db, { state, reason: result.reason }));
  }

  const { solution, findings, notes } = result;
  const verdict = kind.check(inputs, options, solution);
  const { violations, objective } = verdict;
  if (violations.length > 0 && !kind.mayBreakRules(options)) {
    services.log.error(
      { jobId, violations: violations.slice(0, 10) },
      "The checker refused a solver's plan.",
    );
    const fault = "The checker refused the solver's plan, which is a fault in Blockyard; please report it.";
    throw new UserError("VIOLATES_RULES", `${fault} ${violations[0].message}`);
  }
  const proof = proofOf(services, result, verdict);
  run.progress({ phase: "storing", objective, lowerBound: proof.lowerBound });
  const baseline = measureBaseline(kind, inputs, options);
  const encoded = encodeInputs(snapshot);
  await inTransaction(database, async (db) => {
    await run.finish(db, { state: "SUCCEEDED" });
    await writePlan(db, kind, {
      networkId,
      timetable,
      snapshotId: await saveSnapshot(db, networkId, encoded),
      checked: { inputs, options, solution, verdict },
      baseline,
      origin: rerunOf === null ? "SOLVED" : "RERUN",
      parentId: rerunOf ?? undefined,
      jobId,
      author,
      note,
      ...proof,
      findings,
      notes,
      solveMs,
    });
  });
}
