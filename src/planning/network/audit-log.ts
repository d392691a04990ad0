// Who may read which entries of the audit log.
import { checkText } from "../../model/text.js";
import type { Prisma, AuditEntry } from "../../store/generated/client.js";
import { roleIn, requireRole, type Actor } from "../access.js";

/** Keys are the admins' business. All else in a network's log is data that its viewers can read anyway. */
const ADMIN_ONLY = "ApiKey";

export interface AuditFilter {
  author?: string | null;
  action?: string | null;
  entityType?: string | null;
  entityCode?: string | null;
  since?: Date | null;
  until?: Date | null;
}

export function mayReadEntry(actor: Actor, { networkId, entityType }: AuditEntry): boolean {
  const role = roleIn(actor, networkId);
  return role === "ADMIN" || (role !== null && networkId !== null && entityType !== ADMIN_ONLY);
}

/** The entries of one network or, for null, of all, deleted ones included. */
export function auditCondition(
  actor: Actor,
  networkId: string | null,
  { author, action, entityType, entityCode, since, until }: AuditFilter,
): Prisma.AuditEntryWhereInput {
  requireRole(actor, networkId, networkId === null ? "ADMIN" : "VIEWER");
  const texts = Object.entries({ author, action, entityType, entityCode }).flatMap(([field, text]) =>
    text == null ? [] : [{ [field]: { in: checkText(text) === null ? [text] : [] } }],
  );
  const hidden = roleIn(actor, networkId) === "ADMIN" ? [] : [{ entityType: { not: ADMIN_ONLY } }];
  return {
    networkId: networkId ?? undefined,
    at: { gte: since ?? undefined, lt: until ?? undefined },
    AND: [...texts, ...hidden],
  };
}
