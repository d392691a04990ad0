import { createHash, randomBytes } from "node:crypto";
import { notFound } from "../../model/global-id.js";
import { UserError } from "../../model/user-error.js";
import { ADVISORY_LOCKS } from "../../store/advisory-locks.js";
import { inTransaction, type Db } from "../../store/database.js";
import { publishEvent } from "../../store/events.js";
import type { ApiKey, Prisma } from "../../store/generated/client.js";
import { localActor, mayRead, requireRole, roleIn, type Actor, type Role } from "../access.js";
import type { Services } from "../services.js";

export interface NewKey {
  /** Recorded as the author of what is done with the key. */
  name?: string | null;
  role: Role;
  networkId?: string | null;
  depotId?: string | null;
  expiresAt?: Date | null;
}

interface CreatedKey {
  apiKey: ApiKey;
  /** The key itself, which cannot be read again. */
  secret: string;
}

export const KEY_START = "by_";
const PREFIX_LENGTH = KEY_START.length + 8;
const LONGEST_NAME = 200;

/** A key is 192 random bits, so a fast hash without salt is enough. */
export function hashKey(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function createKey({ database }: Services, actor: Actor, given: NewKey): Promise<CreatedKey> {
  return inTransaction(database, (db) => insertKey(db, actor, given));
}

/** An admin key for a database that has never had one; otherwise null. */
export function createFirstKey({ database }: Services): Promise<CreatedKey | null> {
  return inTransaction(database, async (db) => {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(${ADVISORY_LOCKS.apiKeys}, 0)`;
    if (await db.apiKey.findFirst({ where: { role: "ADMIN", networkId: null } })) return null;
    return insertKey(db, localActor("first start"), { role: "ADMIN", name: "admin" });
  });
}

/** Revoking twice changes nothing. */
export function revokeKey({ database }: Services, actor: Actor, id: string): Promise<ApiKey> {
  return inTransaction(database, async (db) => {
    const key = await db.apiKey.findUnique({ where: { id } });
    if (key === null || roleIn(actor, key.networkId) === null) throw notFound("ApiKey");
    requireRole(actor, key.networkId, "ADMIN");
    if (key.revokedAt) return key;
    await audit(db, actor, "REVOKE", key);
    await publishEvent(db, { type: "key", keyId: id });
    return db.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
  });
}

/** Selects the keys that an actor may see: those of the networks where they are an admin. */
export function keysManagedBy(actor: Actor): Prisma.ApiKeyWhereInput {
  if (roleIn(actor, null) === "ADMIN") return {};
  const administered = actor.grants.flatMap((grant) => (grant.role === "ADMIN" && grant.networkId) || []);
  return { networkId: { in: administered } };
}

async function insertKey(db: Db, actor: Actor, given: NewKey): Promise<CreatedKey> {
  const { role, expiresAt } = given;
  const scope = await readScope(db, actor, given);
  const secret = KEY_START + randomBytes(24).toString("hex");
  const prefix = secret.slice(0, PREFIX_LENGTH);
  const name = given.name?.trim() ?? `${role.toLowerCase().replace("_", " ")} ${prefix}`;
  if (name === "" || name.length > LONGEST_NAME || /\p{Cc}/u.test(name)) {
    throw invalid("name", `A key's name is one line of 1 to ${LONGEST_NAME} characters.`);
  }
  if (expiresAt && expiresAt <= new Date()) {
    throw invalid("expiresAt", `The expiry, ${expiresAt.toISOString()}, has already passed.`);
  }
  const apiKey = await db.apiKey.create({
    data: { name, role, expiresAt, ...scope, prefix, hash: hashKey(secret) },
  });
  await audit(db, actor, "CREATE", apiKey);
  return { apiKey, secret };
}

async function readScope(
  db: Db,
  actor: Actor,
  given: NewKey,
): Promise<Pick<ApiKey, "networkId" | "depotId">> {
  const { role, depotId = null } = given;
  let { networkId = null } = given;
  if (networkId !== null) {
    const network = await db.network.findUnique({ where: { id: networkId } });
    if (network === null || !mayRead(actor, networkId)) throw notFound("Network", "networkId");
    requireRole(actor, networkId, "ADMIN");
  }
  if (role === "DEPOT_MANAGER" && depotId === null) {
    throw invalid("depotId", "A depot manager's key needs the depot that they manage.");
  }
  if (depotId !== null) {
    if (role !== "DEPOT_MANAGER") throw invalid("depotId", "Only a depot manager's key has a depot.");
    const depot = await db.depot.findUnique({ where: { id: depotId, networkId: networkId ?? undefined } });
    if (depot === null || !mayRead(actor, depot.networkId)) throw notFound("Depot", "depotId");
    networkId = depot.networkId;
  }
  requireRole(actor, networkId, "ADMIN");
  return { networkId, depotId };
}

async function audit(db: Db, actor: Actor, action: string, key: ApiKey): Promise<void> {
  const { networkId, name, role, prefix, expiresAt } = key;
  const after = { name, role, expiresAt };
  await db.auditEntry.create({
    data: { networkId, author: actor.name, action, entityType: "ApiKey", entityCode: prefix, after },
  });
}

function invalid(field: string, message: string): UserError {
  return new UserError("INVALID", message, { field });
}
