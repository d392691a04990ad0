import type { Actor } from "../access.js";

/** Whoever presented a key or token. */
export interface Caller {
  /** The key's id, or the token's subject. Limits are counted by it. */
  id: string;
  actor: Actor;
  expiresAt: Date | null;
}

/** The credentials are missing or not accepted. */
export class AuthenticationError extends Error {
  override readonly name = "AuthenticationError";
}
