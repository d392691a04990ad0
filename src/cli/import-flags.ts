import { Option, type Command } from "commander";
import type { ImportInputsRequest } from "../planning/network/import-inputs.js";

export type ImportFlags = Pick<
  NonNullable<ImportInputsRequest["read"]>,
  "date" | "timetable" | "encoding" | "decimal"
>;

/** The flags that say how inputs are read. One that the command already has is left as it is. */
export function withImportFlags(command: Command): Command {
  const options = [
    new Option("--date <date>", "the date of a GTFS feed to take, as YYYY-MM-DD (default: its busiest)"),
    new Option("--timetable <code>", "the timetable of trips that name none (default for a feed: its date)"),
    new Option("--encoding <name>", "the code page of files that are not Unicode, such as windows-1257"),
    new Option("--decimal <mark>", "settles a number such as 1.234 in a table").choices(["point", "comma"]),
  ];
  for (const option of options) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  }
  return command;
}
