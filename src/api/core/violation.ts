import { Field, ObjectType } from "type-graphql";
import type { Subject, Violation } from "../../model/plan.js";
import { enumOf } from "./enums.js";

const SubjectKind = enumOf<Subject["type"]>("SubjectType", "What a code names.", {
  TRIP: "A trip.",
  BLOCK: "A block of the plan.",
  DEPOT: "A depot.",
  TERMINUS: "A terminus.",
  BUS_TYPE: "A bus type.",
  SCHEDULE: "A schedule.",
  ROUTE: "A route.",
  SHIFT: "A shift.",
  RULE: "A rule stored with the network.",
});

@ObjectType("Subject", { description: "Something that a plan names, by the code that it had then." })
export class SubjectType implements Subject {
  @Field(() => SubjectKind, { description: "What the code names." })
  type!: Subject["type"];

  @Field(() => String, { description: "Its code." })
  code!: string;
}

@ObjectType("Violation", { description: "A rule that a plan breaks, as the checker found it." })
export class ViolationType implements Violation {
  @Field(() => String, { description: "The rule's constant name, such as `CONNECTION_TOO_SHORT`." })
  rule!: string;

  @Field(() => String, { description: "What is wrong, with the values, for a planner to read." })
  message!: string;

  @Field(() => [SubjectType], { description: "What it is about." })
  subjects!: Subject[];
}
