import { Arg, Ctx, Mutation, Resolver } from "type-graphql";
import { blocksKind } from "../../planning/kinds/blocks/blocks-kind.js";
import { editBlocks } from "../../planning/kinds/blocks/edit-blocks.js";
import { editPlan, supplyPlan } from "../../planning/plans/edit-plan.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, type Payload } from "../core/payload.js";
import { planRequestOf, questionOf } from "../plans/plan-inputs.js";
import { planPayloadOf, solvePayloadOf } from "../plans/plan-payloads.js";
import { startSolve } from "../plans/start-solve.js";
import {
  BlocksCheckInput,
  BlocksEditInput,
  BlocksSolveInput,
  checkedRetime,
  solutionOf,
} from "./blocks-inputs.js";
import { BlocksPlanType } from "./blocks-plan.js";

const BlocksSolvePayload = solvePayloadOf("BlocksSolvePayload", () => BlocksPlanType);
const BlocksEditPayload = planPayloadOf("BlocksEditPayload", () => BlocksPlanType);
const BlocksCheckPayload = planPayloadOf("BlocksCheckPayload", () => BlocksPlanType);

@Resolver()
export class BlocksMutations {
  @Mutation(() => BlocksSolvePayload, { description: "Starts a job that plans which bus runs which trips." })
  @Access("PLANNER")
  blocksSolve(
    @Ctx() context: Context,
    @Arg("input", () => BlocksSolveInput, { description: "The timetable and the rules." })
    input: BlocksSolveInput,
  ): Promise<Payload> {
    return startSolve(context, blocksKind, input);
  }

  @Mutation(() => BlocksEditPayload, {
    description: "Edits a blocks plan by hand, into a new checked version.",
  })
  @Access("PLANNER")
  blocksEdit(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => BlocksEditInput, { description: "The plan and the edits." }) input: BlocksEditInput,
  ): Promise<Payload> {
    return attempt(async () => {
      input.tripMoves?.forEach(checkedRetime);
      const plan = await editPlan(services, actor, blocksKind, {
        ...planRequestOf(input),
        edit: (solution, inputs) =>
          editBlocks(solution, inputs, input.tripMoves ?? [], input.blockChanges ?? []),
      });
      return { plan };
    });
  }

  @Mutation(() => BlocksCheckPayload, {
    description: "Checks a client's own blocks against today's network, and keeps them as a version.",
  })
  @Access("PLANNER")
  blocksCheck(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => BlocksCheckInput, { description: "The blocks and the rules." })
    input: BlocksCheckInput,
  ): Promise<Payload> {
    return attempt(async () => ({
      plan: await supplyPlan(services, actor, blocksKind, {
        ...questionOf(input),
        solution: solutionOf(input),
      }),
    }));
  }
}
