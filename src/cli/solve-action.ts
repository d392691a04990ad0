import path from "node:path";
import { UserError } from "../model/user-error.js";
import type { Actor } from "../planning/access.js";
import { readOptions, type GivenOptions } from "../planning/kinds/option-spec.js";
import type { PlanKind } from "../planning/kinds/plan-kind.js";
import { deleteNetwork, findNetworkByName, requireNetworkNamed } from "../planning/network/networks.js";
import { requestSolve } from "../planning/plans/request-solve.js";
import type { Services } from "../planning/services.js";
import type { ImportFlags } from "./import-flags.js";
import { runImport } from "./run-import.js";
import { runSolveJob } from "./run-solve-job.js";
import { withServices } from "./session.js";

export interface SolveFlags extends ImportFlags {
  network?: string;
  note?: string;
  json?: boolean;
}

const LONGEST_STEM = 100;

/** The input's name, numbered if a network has it already. */
async function unusedName({ database }: Services, actor: Actor, input: string): Promise<string> {
  const stem = path.parse(path.resolve(input)).name.slice(0, LONGEST_STEM).trim() || "network";
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}-${count}`;
    if ((await findNetworkByName(database.prisma, actor, name)) === null) return name;
  }
}

export async function solveAction(
  kind: PlanKind,
  inputs: string[],
  flags: SolveFlags,
  options: GivenOptions,
): Promise<void> {
  if (inputs.length === 0 && flags.network === undefined) {
    throw new UserError("INVALID", "Give a feed or tables to plan, or name a stored network with --network.");
  }
  // A mistyped option is refused before a long import.
  readOptions(kind.options, options);
  await withServices(async (services, actor) => {
    const name = flags.network ?? (await unusedName(services, actor, inputs[0]));
    const report = inputs.length === 0 ? null : await runImport(services, actor, inputs, name, flags);
    const networkId = (await requireNetworkNamed(services.database.prisma, actor, name)).id;
    const imported = report?.timetables.length === 1 ? report.timetables[0] : undefined;
    const { timetable } = flags;
    // With an import, the date says what to take from a feed, and may be written in other ways than it is stored.
    const date = (timetable ?? imported) === undefined ? flags.date : undefined;
    const question = { networkId, timetable, date, preferredTimetable: imported, options };
    try {
      const job = await requestSolve(services, actor, kind, {
        ...question,
        note: flags.note,
        runsHere: true,
      });
      await runSolveJob(services, job.id, flags.json);
    } catch (error) {
      // A network that was made only for this question is of no use if the question cannot be asked.
      if (error instanceof UserError && report?.created && flags.network === undefined) {
        await deleteNetwork(services, actor, networkId);
      }
      throw error;
    }
  });
}
