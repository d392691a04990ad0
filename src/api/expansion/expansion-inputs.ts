import { Field, InputType, Int } from "type-graphql";
import type { ExpansionSolution } from "../../model/expansion.js";
import { expansionKind } from "../../planning/kinds/expansion/expansion-kind.js";
import { OptionFields } from "../plans/option-fields.js";
import { JobFields, PlanInput, QuestionInput, TimetableFields } from "../plans/plan-inputs.js";

@InputType({ description: "The expansion question." })
@OptionFields(expansionKind)
@JobFields
@TimetableFields
export class ExpansionSolveInput extends QuestionInput {}

@InputType({ description: "The places to build at a depot." })
class AdditionInput {
  @Field(() => String, { description: "The depot's code." })
  depot!: string;

  @Field(() => Int, { description: "How many places." })
  added!: number;
}

@InputType({ description: "The buses that a depot sends to a terminus." })
class ExpansionFlowInput {
  @Field(() => String, { description: "The depot's code." })
  depot!: string;

  @Field(() => String, { description: "The code of the terminus at which they start their day." })
  from!: string;

  @Field(() => String, {
    nullable: true,
    description: "The code of the one at which they end it, if that is another.",
  })
  to?: string | null;

  @Field(() => String, { nullable: true, description: "The code of their bus type, if they have one." })
  busType?: string | null;

  @Field(() => Int, { description: "How many buses." })
  buses!: number;
}

@InputType({ description: "A client's own expansion plan, and the options to check it by." })
@OptionFields(expansionKind)
@TimetableFields
export class ExpansionCheckInput extends QuestionInput {
  @Field(() => [AdditionInput], { description: "What to build. A depot that is left out gains nothing." })
  additions!: AdditionInput[];

  @Field(() => [ExpansionFlowInput], { description: "Where every bus is housed." })
  flows!: ExpansionFlowInput[];
}

@InputType({ description: "Hand edits of an expansion plan. What is left out stays as it is." })
export class ExpansionEditInput extends PlanInput {
  @Field(() => [AdditionInput], {
    nullable: true,
    description: "Each replaces what the plan builds at its depot.",
  })
  additions?: AdditionInput[] | null;

  @Field(() => [ExpansionFlowInput], {
    nullable: true,
    description: "Each replaces the plan's own; 0 buses removes it.",
  })
  flows?: ExpansionFlowInput[] | null;
}

@InputType({ description: "An expansion plan whose places are built." })
export class ExpansionApplyInput extends PlanInput {
  @Field(() => [String], {
    nullable: true,
    description: "The codes of the depots that are finished. Default: all.",
  })
  depots?: string[] | null;
}

export function solutionOf({
  additions,
  flows,
}: ExpansionEditInput | ExpansionCheckInput): ExpansionSolution {
  return {
    additions: additions ?? [],
    flows: (flows ?? []).map(({ depot, from, to, busType = null, buses }) => ({
      depot,
      from,
      to: to ?? from,
      busType,
      buses,
    })),
  };
}
