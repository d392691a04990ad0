import { Option, type Command } from "commander";
import type { Actor } from "../planning/access.js";
import type { Services } from "../planning/services.js";
import { addPlanExportCommand } from "./file-commands.js";
import type * as PlanActions from "./plan-actions.js";
import { PLAN_ARGUMENT, withSeriesFlags } from "./plan-flags.js";

type Action = (actions: typeof PlanActions, services: Services, actor: Actor) => Promise<void>;

async function run(action: Action): Promise<void> {
  const [actions, { withServices }] = await Promise.all([
    import("./plan-actions.js"),
    import("./session.js"),
  ]);
  await withServices((services, actor) => action(actions, services, actor));
}

export function addPlanCommand(program: Command): void {
  const plan = program.command("plan").description("read, compare, publish and export stored plans");
  const subcommand = (name: string, description: string): Command =>
    withSeriesFlags(plan.command(name).description(description)).option("--json", "print JSON");
  const onPlan = (name: string, description: string): Command =>
    subcommand(name, description).argument("<plan>", PLAN_ARGUMENT);
  const note = "why, for the history";

  subcommand("list", "list plans, newest first")
    .addOption(
      new Option("--state <state>", "only plans in this state").choices([
        "draft",
        "published",
        "superseded",
        "archived",
      ]),
    )
    .option("--depot <code>", "only plans that use this depot")
    .option("--author <name>", "only plans by this author")
    .option("--limit <count>", "list at most this many", "50")
    .action((flags: PlanActions.ListFlags) =>
      run(({ list }, services, actor) => list(services, actor, flags)),
    );
  onPlan("show", "print a plan's summary, or all of it as JSON").action(
    (reference: string, flags: PlanActions.Flags) =>
      run(({ show }, services, actor) => show(services, actor, reference, flags)),
  );
  onPlan("compare", "compare a plan with its baseline, or two plans")
    .argument("[later]", "the plan to compare it with")
    .action((first: string, second: string | undefined, flags: PlanActions.Flags) =>
      run(({ compare }, services, actor) => compare(services, actor, [first, second], flags)),
    );
  onPlan("publish", "check a plan again and put it in force; an older version rolls back")
    .option("--note <text>", note)
    .action((reference: string, flags: PlanActions.Flags) =>
      run(({ publish }, services, actor) => publish(services, actor, reference, flags)),
    );
  onPlan("apply", "add an expansion plan's places to the depots, once they are built")
    .option("--depot <codes...>", "only at these depots")
    .option("--note <text>", note)
    .action((reference: string, flags: PlanActions.Flags) =>
      run(({ apply }, services, actor) => apply(services, actor, reference, flags)),
    );
  addPlanExportCommand(plan);
  onPlan("archive", "shelve a plan")
    .option("--note <text>", note)
    .action((reference: string, flags: PlanActions.Flags) =>
      run(({ archive }, services, actor) => archive(services, actor, reference, flags)),
    );
  onPlan("rerun", "solve a plan's own snapshot again")
    .option("--note <text>", note)
    .option("--time-limit <seconds>", "another time limit than the plan's own")
    .action((reference: string, flags: PlanActions.Flags) =>
      run(({ rerun }, services, actor) => rerun(services, actor, reference, flags)),
    );
}
