import { fileURLToPath } from "node:url";
import { UNFINISHED_STATES } from "../jobs/job-state.js";
import { runJob } from "../jobs/run-job.js";
import { UserError } from "../model/user-error.js";
import { localActor } from "../planning/access.js";
import { blocksKind } from "../planning/kinds/blocks/blocks-kind.js";
import { importInputs } from "../planning/network/import-inputs.js";
import { requestSolve } from "../planning/plans/request-solve.js";
import type { Services } from "../planning/services.js";
import { jobHandlers } from "../planning/tasks.js";

const NAME = "Example city (synthetic)";
/** A short search keeps the first start quick; a slow machine gets more time. */
const TIME_LIMITS_SECONDS = [5, 60];
const actor = localActor("demo");

/** Imports the example network and plans its blocks, unless that has been done. */
export async function addDemo(services: Services, shutdown: AbortSignal): Promise<void> {
  const { prisma } = services.database;
  const find = (): Promise<{ id: string } | null> => prisma.network.findUnique({ where: { name: NAME } });
  if ((await find()) === null) await importCity(services);
  const network = await find();
  if (network === null) return;
  const state = { in: [...UNFINISHED_STATES, "SUCCEEDED" as const] };
  if (await prisma.job.findFirst({ where: { networkId: network.id, state } })) return;

  console.error("Planning the example city's blocks.");
  for (const seconds of TIME_LIMITS_SECONDS) {
    const { id } = await requestSolve(services, actor, blocksKind, {
      networkId: network.id,
      options: { timeLimitSeconds: Math.min(seconds, services.settings.maxTimeLimitSeconds) },
      runsHere: true,
    });
    await runJob(services, jobHandlers(services), id, { shutdown });
    if ((await prisma.job.findUnique({ where: { id } }))?.state !== "NO_PLAN_FOUND") return;
  }
}

async function importCity(services: Services): Promise<void> {
  const paths = [fileURLToPath(new URL("../../seeds/city", import.meta.url))];
  try {
    await importInputs(services, actor, { network: { newName: NAME }, paths });
  } catch (error) {
    const anotherServerWasFirst = error instanceof UserError && error.code === "DUPLICATE";
    if (!anotherServerWasFirst) throw error;
  }
}
