import { Field, Float, ObjectType } from "type-graphql";
import type { FigurePair } from "../../planning/plans/compare-plans.js";

@ObjectType("FigurePair", {
  description: "A headline figure of a plan, beside that of the baseline or of another plan.",
})
export class FigurePairType implements FigurePair {
  @Field(() => String, { description: "Its constant name, such as `deadKm`." })
  name!: string;

  @Field(() => String, { description: "Its name for people." })
  label!: string;

  @Field(() => String, {
    description: "Such as `buses`, `km` or `hours`; `money` is the network's currency.",
  })
  unit!: string;

  @Field(() => Float, { nullable: true, description: "The value compared with, in `unit`; null if unknown." })
  before!: number | null;

  @Field(() => Float, { nullable: true, description: "The plan's own value, in `unit`." })
  after!: number | null;

  @Field(() => Float, { nullable: true, description: "`after` less `before`, in `unit`." })
  difference!: number | null;
}
