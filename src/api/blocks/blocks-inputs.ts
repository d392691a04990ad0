import { Field, InputType, Int } from "type-graphql";
import type { BlocksSolution } from "../../model/blocks.js";
import { LATEST_SECONDS, type Seconds } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { blocksKind } from "../../planning/kinds/blocks/blocks-kind.js";
import type { BlockChange, TripMove } from "../../planning/kinds/blocks/edit-blocks.js";
import { OptionFields } from "../plans/option-fields.js";
import { JobFields, PlanInput, QuestionInput, TimetableFields } from "../plans/plan-inputs.js";

@InputType({ description: "The blocks question." })
@OptionFields(blocksKind)
@JobFields
@TimetableFields
export class BlocksSolveInput extends QuestionInput {}

@InputType({ description: "A trip in a block." })
class BlockTripInput {
  @Field(() => String, { description: "The trip's code." })
  trip!: string;

  @Field(() => Int, {
    nullable: true,
    description: "By how many seconds it moves from its timetabled time; negative is earlier.",
  })
  retimeSeconds?: number | null;
}

@InputType()
abstract class BlockSettings {
  @Field(() => String, { nullable: true, description: "The code of its home depot." })
  depot?: string | null;

  @Field(() => String, { nullable: true, description: "The code of its bus type." })
  busType?: string | null;

  @Field(() => String, { nullable: true, description: "The code of the block that its bus runs next day." })
  next?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The code of the trip after which its bus is maintained.",
  })
  maintenanceAfter?: string | null;
}

@InputType({ description: "One bus's trips for a day." })
class BlockInput extends BlockSettings {
  @Field(() => String, { description: "Its label." })
  code!: string;

  @Field(() => [BlockTripInput], { description: "Its trips, in running order." })
  trips!: BlockTripInput[];
}

@InputType({ description: "A client's own blocks, and the rules to check them by." })
@OptionFields(blocksKind)
@TimetableFields
export class BlocksCheckInput extends QuestionInput {
  @Field(() => [BlockInput], { description: "Every block of the day." })
  blocks!: BlockInput[];
}

@InputType({
  description: "A trip to put in another block, or to retime. It takes its place there by its departure.",
})
class TripMoveInput extends BlockTripInput implements TripMove {
  @Field(() => String, {
    nullable: true,
    description: "The code of its new block. An unused code starts a block.",
  })
  toBlock?: string | null;
}

@InputType({ description: "A change to a block. What is left out stays as it is." })
class BlockChangeInput extends BlockSettings implements BlockChange {
  @Field(() => String, { description: "The block's code." })
  block!: string;
}

@InputType({ description: "Hand edits of a blocks plan. Trips move first; a block left empty is dropped." })
export class BlocksEditInput extends PlanInput {
  @Field(() => [TripMoveInput], { nullable: true, description: "Trips to move, in this order." })
  tripMoves?: TripMoveInput[] | null;

  @Field(() => [BlockChangeInput], { nullable: true, description: "Blocks to change." })
  blockChanges?: BlockChangeInput[] | null;
}

/** A retiming beyond its tolerance is a violation; one beyond any timetable cannot even be stored. */
export function checkedRetime({ trip, retimeSeconds }: BlockTripInput): Seconds {
  if (Math.abs(retimeSeconds ?? 0) <= LATEST_SECONDS) return retimeSeconds ?? 0;
  throw new UserError(
    "INVALID",
    `Trip ${trip} cannot move by ${retimeSeconds} seconds, which is over a week.`,
  );
}

export function solutionOf({ blocks }: BlocksCheckInput): BlocksSolution {
  return {
    blocks: blocks.map(
      ({ code, depot = null, busType = null, next = null, maintenanceAfter = null, trips }) => ({
        code,
        depot,
        busType,
        trips: trips.map((trip) => ({ trip: trip.trip, retimeSeconds: checkedRetime(trip) })),
        next,
        maintenanceAfter,
      }),
    ),
  };
}
