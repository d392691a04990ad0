// The ids that users see. Each names a type and a row.
import { UserError } from "./user-error.js";

const GLOBAL_ID = /^([A-Za-z]+):([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;

export function toGlobalId(type: string, id: string): string {
  return Buffer.from(`${type}:${id}`).toString("base64url");
}

export function parseGlobalId(globalId: string): { type: string; id: string } | null {
  const match = GLOBAL_ID.exec(Buffer.from(globalId, "base64url").toString());
  return match === null ? null : { type: match[1], id: match[2] };
}

/** One answer for what does not exist and for what the caller may not see, so that neither gives itself away. */
export function notFound(type: string, field?: string): UserError {
  const noun = type.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return new UserError("NOT_FOUND", `No ${noun} has that id.`, { field });
}

/** The row that an id names, which must be of this type. */
export function rowIdOf(type: string, globalId: string, field?: string): string {
  const parsed = parseGlobalId(globalId);
  if (parsed?.type !== type) throw notFound(type, field);
  return parsed.id;
}
