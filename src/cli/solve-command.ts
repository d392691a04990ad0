import { Option, type Command } from "commander";
import { showOptions, type GivenOptions, type OptionSpec } from "../planning/kinds/option-spec.js";
import type { PlanKind } from "../planning/kinds/plan-kind.js";
import { KINDS } from "../planning/kinds/registry.js";
import { withImportFlags } from "./import-flags.js";
import type { SolveFlags } from "./solve-action.js";

function helpOf({ description, value }: OptionSpec, fallback: unknown): string {
  const choices =
    value.type === "choice"
      ? Object.entries(value.choices).map(([name, meaning]) => `${name}: ${meaning}`)
      : [];
  return [description, ...choices, ...(fallback === null ? [] : [`Default: ${fallback}.`])].join(" ");
}

/** Adds a kind's options as flags. Returns what reads them back by field. */
export function addKindOptions(command: Command, kind: PlanKind, specs = kind.options): () => GivenOptions {
  const defaults = showOptions(specs, kind.defaultOptions(null));
  const attributes = specs.map((spec) => {
    const option = new Option(spec.flag, helpOf(spec, defaults[spec.field]));
    command.addOption(option);
    if (spec.value.type === "boolean" && !option.negate)
      command.option(spec.flag.replace("--", "--no-"), "Switches that off.");
    return [spec.field, option.attributeName()];
  });
  return () =>
    Object.fromEntries(attributes.map(([field, attribute]) => [field, command.getOptionValue(attribute)]));
}

export function addSolveCommand(program: Command): void {
  const solve = program.command("solve").description("import any inputs, then make, check and store a plan");
  for (const kind of KINDS) {
    const command = solve
      .command(kind.name)
      .description(kind.question)
      .argument("[inputs...]", "GTFS feeds, tables, workbooks or .inp files to import first")
      .option("--network <name>", "the network to plan; without it, the inputs make a new one");
    withImportFlags(command);
    const givenOptions = addKindOptions(command, kind);
    command
      .option("--note <text>", "why, for the history")
      .option("--json", "print the whole plan as JSON")
      .action(async (inputs: string[], flags: SolveFlags) => {
        const { solveAction } = await import("./solve-action.js");
        await solveAction(kind, inputs, flags, givenOptions());
      });
  }
}
