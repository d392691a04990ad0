import type { Db } from "../../store/database.js";
import { AuthenticationError, type Caller } from "./caller.js";
import { hashKey } from "./manage-keys.js";

/** Nothing is cached, so a revocation holds at once on every server. */
export async function verifyKey(db: Db, secret: string): Promise<Caller> {
  const key = await db.apiKey.findUnique({ where: { hash: hashKey(secret) } });
  if (key === null) throw new AuthenticationError("This API key is not known.");
  const { id, name, role, networkId, depotId, expiresAt, revokedAt } = key;
  if (revokedAt) throw new AuthenticationError("This API key has been revoked.");
  if (expiresAt && expiresAt <= new Date()) throw new AuthenticationError("This API key has expired.");
  return { id, expiresAt, actor: { name, grants: [{ role, networkId, depotId }] } };
}
