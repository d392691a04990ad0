// Who is calling, and whether they have called too often. HTTP and WebSocket requests pass the same gate.
import type { RequestHandler, Response } from "express";
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";
import { formatNumber } from "../../model/wording.js";
import type { Actor } from "../../planning/access.js";
import { AuthenticationError, type Caller } from "../../planning/keys/caller.js";
import { KEY_START } from "../../planning/keys/manage-keys.js";
import { verifyKey } from "../../planning/keys/verify-key.js";
import { createTokenVerifier, type TokenVerifier } from "../../planning/keys/verify-token.js";
import type { Services } from "../../planning/services.js";
import { Refusal } from "./errors.js";

export class Gate {
  private readonly verifyToken: TokenVerifier | null;
  private readonly requests: RateLimiterMemory;

  constructor(private readonly services: Services) {
    this.verifyToken = createTokenVerifier(services.settings);
    this.requests = new RateLimiterMemory({ points: services.settings.maxRequestsPerMinute, duration: 60 });
  }

  /** Counts a request against its caller or, if it is refused, against its address. */
  async admit(authorization: string | undefined, address: string | undefined): Promise<Caller> {
    const stranger = `address ${address}`;
    const refusals = await this.requests.get(stranger);
    if (refusals?.remainingPoints === 0) throw this.tooMany(refusals);
    const caller = await this.identify(authorization).catch(async (error: unknown) => {
      if (error instanceof AuthenticationError) await this.count(stranger);
      throw error;
    });
    await this.count(caller.id);
    return caller;
  }

  async identify(authorization: string | undefined): Promise<Caller> {
    const token = /^Bearer +(\S+) *$/i.exec(authorization ?? "")?.[1];
    if (token === undefined) {
      throw new AuthenticationError(
        'Send an API key as "Authorization: Bearer KEY". The command "blockyard key create" makes one.',
      );
    }
    const verify = token.startsWith(KEY_START) ? verifyKey : (this.verifyToken ?? verifyKey);
    try {
      return await verify(this.services.database.prisma, token);
    } catch (error) {
      if (error instanceof AuthenticationError) throw error;
      this.services.log.warn({ cause: (error as Error).message.trim() }, "Cannot check credentials");
      throw new Refusal(
        503,
        "UNAVAILABLE",
        "The database or identity provider is not answering. Try again.",
        2,
      );
    }
  }

  private async count(key: string): Promise<void> {
    await this.requests.consume(key).catch((used: RateLimiterRes) => Promise.reject(this.tooMany(used)));
  }

  private tooMany({ msBeforeNext }: RateLimiterRes): Refusal {
    const seconds = Math.ceil(msBeforeNext / 1000);
    const limit = formatNumber(this.services.settings.maxRequestsPerMinute);
    return new Refusal(
      429,
      "RATE_LIMITED",
      `The limit is ${limit} requests a minute. Wait ${seconds} s.`,
      seconds,
    );
  }
}

export function requireCaller(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    response.locals.actor = (await gate.admit(request.headers.authorization, request.ip)).actor;
    response.set("Cache-Control", "no-store");
    next();
  };
}

/** The caller of a route that lies behind `requireCaller`. */
export function actorOf(response: Response): Actor {
  return response.locals.actor as Actor;
}
