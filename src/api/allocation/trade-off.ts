import { ArgsType, Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { ShownTradeOff } from "../../planning/kinds/allocation/find-trade-off.js";
import { tradeOffQuestion } from "../../planning/kinds/allocation/trade-off-question.js";
import { OptionFields } from "../plans/option-fields.js";
import { TimetableFields } from "../plans/plan-inputs.js";

@ArgsType()
@OptionFields(tradeOffQuestion)
@TimetableFields
export class TradeOffArgs {
  @Field(() => ID, { description: "The network whose schedules are allocated." })
  networkId!: string;
}

@ObjectType("TradeOffPoint", {
  description: "An allocation that no other betters in both total and longest dead run.",
})
class TradeOffPointType {
  @Field(() => Float, {
    description: "Its longest dead run, in kilometres. Solve with this as `maxDeadRunKm` for its plan.",
  })
  longestDeadRunKm!: number;

  @Field(() => Float, { description: "Its dead kilometres a day." })
  deadKm!: number;

  @Field(() => Int, { description: "How many schedules it moves." })
  moveCount!: number;
}

@ObjectType("AllocationTradeOff", {
  description: "What a shorter longest dead run costs in total dead running.",
})
export class TradeOffType implements ShownTradeOff {
  @Field(() => [TradeOffPointType], { description: "From the least total to the shortest longest run." })
  points!: TradeOffPointType[];

  @Field(() => Boolean, { description: "Whether these are all the points there are." })
  complete!: boolean;

  @Field(() => Boolean, {
    description: "Whether every point is proven. If not, the time limit cut a search short.",
  })
  proven!: boolean;

  @Field(() => String, { nullable: true, description: "Why there are no points." })
  reason!: string | null;
}
