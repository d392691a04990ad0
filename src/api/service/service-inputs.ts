import { Field, ID, InputType, Int } from "type-graphql";
import type { Service } from "../../model/service.js";
import { serviceKind } from "../../planning/kinds/service/service-kind.js";
import { OptionFields } from "../plans/option-fields.js";
import { JobFields, PlanInput, QuestionInput } from "../plans/plan-inputs.js";
import { TRIPS } from "./figures.js";

@InputType({ description: "The service question." })
@OptionFields(serviceKind)
@JobFields
export class ServiceSolveInput extends QuestionInput {}

@InputType({ description: "What one type of bus does on one route in one shift." })
class ServiceInput implements Service {
  @Field(() => String, { description: "The route's code." })
  route!: string;

  @Field(() => String, { description: "The shift's code." })
  shift!: string;

  @Field(() => String, { description: "The bus type's code." })
  busType!: string;

  @Field(() => Int, { description: TRIPS })
  trips!: number;

  @Field(() => Int, { description: "Buses, for both directions." })
  buses!: number;
}

@InputType({ description: "A client's own service, and the rules to check it by." })
@OptionFields(serviceKind)
export class ServiceCheckInput extends QuestionInput {
  @Field(() => [ServiceInput], { description: "Every route's trips and buses." })
  services!: ServiceInput[];
}

@InputType({ description: "Hand edits of a service plan." })
export class ServiceEditInput extends PlanInput {
  @Field(() => [ServiceInput], {
    description:
      "Each replaces the plan's for its route, shift and bus type. No trips and no buses removes it.",
  })
  services!: ServiceInput[];
}

@InputType({ description: "A service plan to turn into a new timetable." })
export class TimetableGenerateInput {
  @Field(() => ID, { description: "The service plan." })
  planId!: string;

  @Field(() => String, {
    nullable: true,
    description: "An unused code. Default: `service-v` and the plan's version.",
  })
  code?: string | null;

  @Field(() => String, { nullable: true, description: "Its name for people." })
  name?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      "Let each trip take any of its route's bus types, which may leave it fewer places than planned. Default: false.",
  })
  anyBusType?: boolean | null;
}
