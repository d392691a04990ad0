import { Arg, Ctx, Field, Mutation, ObjectType, Resolver } from "type-graphql";
import { applyExpansion } from "../../planning/kinds/expansion/apply-expansion.js";
import { editExpansion } from "../../planning/kinds/expansion/edit-expansion.js";
import { expansionKind } from "../../planning/kinds/expansion/expansion-kind.js";
import { editPlan, supplyPlan } from "../../planning/plans/edit-plan.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, Payload } from "../core/payload.js";
import { loadByCode } from "../network/loaders.js";
import { DepotType } from "../network/types.js";
import { planRequestOf, questionOf } from "../plans/plan-inputs.js";
import { planPayloadOf, solvePayloadOf } from "../plans/plan-payloads.js";
import { startSolve } from "../plans/start-solve.js";
import {
  ExpansionApplyInput,
  ExpansionCheckInput,
  ExpansionEditInput,
  ExpansionSolveInput,
  solutionOf,
} from "./expansion-inputs.js";
import { ExpansionPlanType } from "./expansion-plan.js";

const SolvePayload = solvePayloadOf("ExpansionSolvePayload", () => ExpansionPlanType);
const EditPayload = planPayloadOf("ExpansionEditPayload", () => ExpansionPlanType);
const CheckPayload = planPayloadOf("ExpansionCheckPayload", () => ExpansionPlanType);

@ObjectType("ExpansionApplyPayload", { description: "The depots that grew, or why none did." })
class ApplyPayload extends Payload {
  @Field(() => ExpansionPlanType, { nullable: true, description: "The plan." })
  plan?: unknown;

  @Field(() => [DepotType], { nullable: true, description: "The depots that grew, as they are now." })
  depots?: unknown[];
}

@Resolver()
export class ExpansionResolver {
  @Mutation(() => SolvePayload, {
    description: "Starts a job that plans which depots should grow and which sites should open.",
  })
  @Access("PLANNER")
  expansionSolve(
    @Ctx() context: Context,
    @Arg("input", () => ExpansionSolveInput, { description: "The demand and the costs." })
    input: ExpansionSolveInput,
  ): Promise<Payload> {
    return startSolve(context, expansionKind, input);
  }

  @Mutation(() => EditPayload, {
    description: "Edits an expansion plan by hand, into a new checked version.",
  })
  @Access("PLANNER")
  expansionEdit(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ExpansionEditInput, { description: "The plan and the edits." })
    input: ExpansionEditInput,
  ): Promise<Payload> {
    return attempt(async () => ({
      plan: await editPlan(services, actor, expansionKind, {
        ...planRequestOf(input),
        edit: (solution) => editExpansion(solution, solutionOf(input)),
      }),
    }));
  }

  @Mutation(() => CheckPayload, {
    description: "Checks a client's own expansion plan against today's network, and keeps it as a version.",
  })
  @Access("PLANNER")
  expansionCheck(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ExpansionCheckInput, { description: "The plan and the options." })
    input: ExpansionCheckInput,
  ): Promise<Payload> {
    const solution = solutionOf(input);
    return attempt(async () => ({
      plan: await supplyPlan(services, actor, expansionKind, { ...questionOf(input), solution }),
    }));
  }

  @Mutation(() => ApplyPayload, {
    description: "Adds an expansion plan's places to the depots' capacities, once they are built.",
  })
  @Access("PLANNER")
  expansionApply(
    @Ctx() context: Context,
    @Arg("input", () => ExpansionApplyInput, { description: "The plan." }) input: ExpansionApplyInput,
  ): Promise<Payload> {
    return attempt(async () => {
      const request = { ...planRequestOf(input), depots: input.depots ?? null };
      const { plan, depots } = await applyExpansion(context.services, context.actor, request);
      return {
        plan,
        depots: await Promise.all(
          depots.map(({ code }) => loadByCode(context, "depots", plan.networkId, code)),
        ),
      };
    });
  }
}
