// The fields that every kind's inputs share.
import { GraphQLDate } from "graphql-scalars";
import { Field, Float, ID, InputType, type ClassType } from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import type { GivenQuestion } from "../../planning/plans/question.js";

export const LONGEST_WAIT_SECONDS = 600;

@InputType()
abstract class NoteInput {
  @Field(() => String, { nullable: true, description: "Why, in the author's words." })
  note?: string | null;
}

@InputType()
export abstract class PlanInput extends NoteInput {
  @Field(() => ID, { description: "The plan." })
  planId!: string;
}

@InputType()
export abstract class QuestionInput extends NoteInput {
  @Field(() => ID, { description: "The network to plan." })
  networkId!: string;

  /** These two come from `TimetableFields`. */
  timetableId?: string | null;
  date?: Date | null;
}

export interface JobInput {
  waitSeconds?: number | null;
  idempotencyKey?: string | null;
  note?: string | null;
}

/** For the input of a kind that is planned per timetable. */
export function TimetableFields(target: ClassType): void {
  const prototype = target.prototype as object;
  const byId = "The timetable to plan. It may be left out where the choice is plain.";
  Field(() => ID, { nullable: true, description: byId })(prototype, "timetableId");
  const byDate = "In place of `timetableId`: the date for which a feed was imported.";
  Field(() => GraphQLDate, { nullable: true, description: byDate })(prototype, "date");
}

/** For the input of a mutation that starts a solver. */
export function JobFields(target: ClassType): void {
  const prototype = target.prototype as object;
  const wait = `Seconds to wait for the job to end before answering, up to ${LONGEST_WAIT_SECONDS}. Default: 0.`;
  Field(() => Float, { nullable: true, description: wait })(prototype, "waitSeconds");
  const key = "Any text of the client's. A retry with the same key and input gives the same job.";
  Field(() => String, { nullable: true, description: key })(prototype, "idempotencyKey");
}

export function questionOf(input: QuestionInput): GivenQuestion & { note: string | null } {
  const { networkId, timetableId, date, note = null } = input;
  return {
    networkId: rowIdOf("Network", networkId, "networkId"),
    timetableId: timetableId == null ? null : rowIdOf("Timetable", timetableId, "timetableId"),
    date: date?.toISOString().slice(0, 10),
    options: { ...input },
    note,
  };
}

export function planRequestOf({ planId, note = null }: PlanInput): { planId: string; note: string | null } {
  return { planId: rowIdOf("Plan", planId, "planId"), note };
}
