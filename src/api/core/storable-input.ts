// Every text in every mutation's input is checked here, so that no use case meets one that Postgres would refuse.
import { defaultFieldResolver, type GraphQLSchema } from "graphql";
import { LONGEST_CODE, checkText } from "../../model/text.js";
import { UserError } from "../../model/user-error.js";
import { refusedPayload } from "./payload.js";

/** The fields whose texts are not codes or ids. */
const FREE_TEXTS = ["name", "description", "note", "currency"];

function findBadText(value: unknown, path: string[]): UserError | null {
  if (typeof value === "string") {
    const fault = FREE_TEXTS.includes(path[0]) ? checkText(value) : checkText(value, LONGEST_CODE);
    return fault === null ? null : new UserError("INVALID", fault, { field: path.join(".") });
  }
  if (typeof value !== "object" || value === null) return null;
  for (const [key, part] of Object.entries(value)) {
    const error = findBadText(part, [...path, key]);
    if (error !== null) return error;
  }
  return null;
}

export function requireStorableInputs(schema: GraphQLSchema): void {
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (source, args: { input?: unknown }, context, info) => {
      const error = findBadText(args.input, []);
      return error === null ? resolve(source, args, context, info) : refusedPayload(error);
    };
  }
}
