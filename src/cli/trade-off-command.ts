import type { Command } from "commander";
import { tradeOffQuestion } from "../planning/kinds/allocation/trade-off-question.js";
import type { TradeOffFlags } from "./trade-off-action.js";
import { addKindOptions } from "./solve-command.js";

export function addTradeOffCommand(program: Command): void {
  const command = program
    .command("trade-off")
    .description("weigh an allocation's total dead km against its longest dead run")
    .requiredOption("--network <name>", "the network whose schedules are allocated")
    .option("--timetable <code>", "their timetable, where several have schedules")
    .option("--json", "print JSON");
  const givenOptions = addKindOptions(command, tradeOffQuestion);
  command.action(async (flags: TradeOffFlags) => {
    const [{ tradeOff }, { withServices }] = await Promise.all([
      import("./trade-off-action.js"),
      import("./session.js"),
    ]);
    await withServices((services, actor) => tradeOff(services, actor, flags, givenOptions()));
  });
}
