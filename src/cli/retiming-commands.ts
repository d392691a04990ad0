import type { Command } from "commander";
import { DEFAULT_TOLERANCE_MINUTES } from "../model/retiming.js";
import type { PlanKind } from "../planning/kinds/plan-kind.js";
import { fleetCurveQuestion, surplusQuestion } from "../planning/retiming/questions.js";
import type { RetimingFlags } from "./retiming-actions.js";
import { addKindOptions } from "./solve-command.js";

export function addRetimingCommands(program: Command): void {
  const surplus = program
    .command("surplus")
    .description("show the buses that stand at each terminus, and so where the fleet is decided")
    .option("--terminus <code>", "list every event of this terminus");
  addView(surplus, surplusQuestion, "showSurplus");
  const fleetCurve = program
    .command("fleet-curve")
    .description("show how many buses a timetable needs as its trips may move further")
    .option(
      "--tolerances <minutes>",
      `separated by commas. Default: ${DEFAULT_TOLERANCE_MINUTES.join(",")}.`,
    );
  addView(fleetCurve, fleetCurveQuestion, "showFleetCurve");
}

function addView(command: Command, question: PlanKind, action: "showSurplus" | "showFleetCurve"): void {
  command
    .requiredOption("--network <name>", "the network")
    .option("--timetable <code>", "its timetable, where it has several")
    .option("--date <YYYY-MM-DD>", "in place of --timetable: the date for which a feed was imported")
    .option("--json", "print JSON");
  const givenOptions = addKindOptions(command, question);
  command.action(async (flags: RetimingFlags) => {
    const [actions, { withServices }] = await Promise.all([
      import("./retiming-actions.js"),
      import("./session.js"),
    ]);
    await withServices((services, actor) => actions[action](services, actor, flags, givenOptions()));
  });
}
