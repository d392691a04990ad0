import { Field, ObjectType } from "type-graphql";
import type { Violation } from "../../model/plan.js";
import { UserError, type UserErrorCode } from "../../model/user-error.js";
import { enumOf } from "./enums.js";
import { ViolationType } from "./violation.js";

export const UserErrorCodeType = enumOf<UserErrorCode>("UserErrorCode", "Why a request was refused.", {
  INVALID: "A value is not allowed, or does not suit the rest.",
  NOT_FOUND: "An id or code names nothing that the caller can see.",
  DUPLICATE: "The code or name is taken.",
  CONFLICT: "Something has changed since it was read. Read it again, then retry.",
  IN_USE: "Other data refers to it.",
  VIOLATES_RULES: "The checker refused the plan; see `violations`.",
  TOO_LARGE: "A stated limit was passed.",
});

@ObjectType("UserError", { description: "A refusal that the user can act on." })
class UserErrorType {
  @Field(() => UserErrorCodeType, { description: "The cause, for programs." })
  code!: UserErrorCode;

  @Field(() => String, { description: "The cause and a likely remedy, for people." })
  message!: string;

  @Field(() => [String], { nullable: true, description: "The path to the input field at fault." })
  field!: string[] | null;

  @Field(() => [ViolationType], { description: "With `VIOLATES_RULES`: the rules broken." })
  violations!: Violation[];
}

/** Every mutation's payload extends this. */
@ObjectType()
export abstract class Payload {
  @Field(() => [UserErrorType], { description: "Why nothing was done. Empty on success." })
  userErrors!: UserErrorType[];
}

export function refusedPayload({ code, message, detail }: UserError): Payload {
  const field = detail.field === undefined ? null : ["input", ...detail.field.split(".")];
  return { userErrors: [{ code, message, field, violations: detail.violations ?? [] }] };
}

/** A mutation's payload: the result of its work, or the refusal as data. */
export async function attempt<Result extends object>(
  work: () => Promise<Result>,
): Promise<Partial<Result> & Payload> {
  try {
    return { ...(await work()), userErrors: [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return refusedPayload(error) as Partial<Result> & Payload;
  }
}
