import type { Command } from "commander";
import { countOf } from "../model/wording.js";
import { PLAN_ARGUMENT } from "./plan-flags.js";
import { printErrorLines, printJson, printLines } from "./text-table.js";

interface GenerateFlags {
  network?: string;
  code?: string;
  name?: string;
  anyBusType?: boolean;
  json?: boolean;
}

export function addTimetableCommand(program: Command): void {
  program
    .command("timetable")
    .description("make timetables")
    .command("generate")
    .description("turn a service plan into a new timetable of evenly spaced trips")
    .argument("<plan>", PLAN_ARGUMENT)
    .option("--network <name>", "only plans of this network")
    .option("--code <code>", "the timetable's code (default: service-v and the plan's version)")
    .option("--name <name>", "the timetable's name")
    .option("--any-bus-type", "let each trip take any of its route's bus types")
    .option("--json", "print one JSON object")
    .action(generate);
}

async function generate(reference: string, { network, json, ...request }: GenerateFlags): Promise<void> {
  const { withServices } = await import("./session.js");
  const { findPlanByReference } = await import("./plan-reference.js");
  const { createTimetable } = await import("../planning/kinds/service/create-timetable.js");
  const { timetable, tripCount, warnings } = await withServices(async (services, actor) => {
    const plan = await findPlanByReference(services, actor, reference, { network, kind: "service" });
    return createTimetable(services, actor, { ...request, planId: plan.id });
  });
  printErrorLines(warnings.map((warning) => `Warning: ${warning}`));
  if (json) return printJson({ timetable: timetable.code, tripCount, warnings });
  const next = "Plan its buses with `blockyard solve blocks --network NAME --timetable CODE`.";
  printLines([`Timetable ${timetable.code} has ${countOf(tripCount, "trip")}. ${next}`]);
}
