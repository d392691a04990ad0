import { Option, type Command } from "commander";
import { PLAN_KINDS } from "../model/plan.js";

export interface SeriesFlags {
  network?: string;
  kind?: string;
  timetable?: string;
}

export const PLAN_ARGUMENT = "a plan's id, or its version";

/** The flags that narrow plans to a series, so that a version names one plan. */
export function withSeriesFlags(command: Command): Command {
  return command
    .option("--network <name>", "only plans of this network")
    .addOption(new Option("--kind <kind>", "only plans of this kind").choices(PLAN_KINDS))
    .option("--timetable <code>", "only plans of this timetable");
}
