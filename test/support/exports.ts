// Use cases called as the command line calls them.
import { readFile } from "node:fs/promises";
import { runJob } from "../../src/jobs/run-job.js";
import { localActor } from "../../src/planning/access.js";
import { withExport, type ExportFile } from "../../src/planning/exports/export-file.js";
import { kindNamed } from "../../src/planning/kinds/registry.js";
import { importInputs } from "../../src/planning/network/import-inputs.js";
import { asStoredPlan } from "../../src/planning/plans/find-plan.js";
import { requestSolve } from "../../src/planning/plans/request-solve.js";
import type { Services } from "../../src/planning/services.js";
import { jobHandlers } from "../../src/planning/tasks.js";

export const actor = localActor("test");

export async function importInto(services: Services, name: string, paths: string[], date?: string) {
  return (await importInputs(services, actor, { network: { name }, paths, read: { date } })).network!;
}

export async function solveHere(services: Services, kind: string, networkId: string, options = {}) {
  const { id: jobId } = await requestSolve(services, actor, kindNamed(kind), {
    networkId,
    options,
    runsHere: true,
  });
  await runJob(services, jobHandlers(services), jobId);
  const { plan, reason } = await services.database.prisma.job.findUniqueOrThrow({
    where: { id: jobId },
    include: { plan: true },
  });
  if (plan === null) throw new Error(reason ?? "The job stored no plan.");
  return asStoredPlan(plan);
}

export async function bytesOf(file: Promise<ExportFile>) {
  let bytes = Buffer.alloc(0);
  await withExport(await file, async (path) => void (bytes = await readFile(path)));
  return bytes;
}
