// What a client is told of an error. Anything that is not meant for it is logged under a reference instead.
import { randomBytes } from "node:crypto";
import type { ErrorRequestHandler } from "express";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { UserError, type UserErrorCode } from "../../model/user-error.js";
import { AccessError } from "../../planning/access.js";
import { AuthenticationError } from "../../planning/keys/caller.js";

/** The server itself turns a request away. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

interface ShownError {
  status: number;
  message: string;
  extensions: Record<string, unknown>;
}

const STATUS_OF: Record<UserErrorCode, number> = {
  INVALID: 400,
  NOT_FOUND: 404,
  DUPLICATE: 409,
  CONFLICT: 409,
  IN_USE: 409,
  VIOLATES_RULES: 422,
  TOO_LARGE: 413,
};

/** How Postgres refuses a NUL character in text and in JSON. */
const NUL_REFUSED = /"UTF8": 0x00|unsupported Unicode escape sequence/;

function showError(error: unknown, log: Logger): ShownError {
  const shown = (status: number, code: string, message: string, more = {}): ShownError => ({
    status,
    message,
    extensions: { code, ...more },
  });
  if (error instanceof UserError)
    return shown(STATUS_OF[error.code], error.code, error.message, error.detail);
  if (error instanceof AuthenticationError) return shown(401, "UNAUTHENTICATED", error.message);
  if (error instanceof AccessError) return shown(403, "FORBIDDEN", error.message);
  if (error instanceof Refusal) {
    return shown(error.status, error.code, error.message, { retryAfterSeconds: error.retryAfterSeconds });
  }
  const { message, status = 500 } = Object(error) as Error & { status?: number };
  if (status >= 400 && status < 500) return shown(status, "BAD_REQUEST", message);
  if (NUL_REFUSED.test(message)) return shown(400, "BAD_USER_INPUT", "Text may not contain a NUL character.");

  const reference = randomBytes(6).toString("hex");
  log.error({ err: error, reference }, "Internal error");
  return shown(500, "INTERNAL_SERVER_ERROR", `Internal error ${reference}. The server's log has the cause.`);
}

/** `formatted` is how `error` would be sent as it is. */
export function showGraphqlError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
  const isAboutVariables = error instanceof GraphQLError && error.nodes && !error.path;
  if (cause instanceof GraphQLError || isAboutVariables) return formatted;
  const { message, extensions } = showError(cause, log);
  return { ...formatted, message, extensions };
}

/** Answers a failed request on any route in GraphQL's shape. */
export function sendErrors(log: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    if (request.socket.destroyed) return;
    const { status, ...shown } = showError(error, log);
    // Cutting the connection is the only way left to say that a download is incomplete.
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.set("WWW-Authenticate", "Bearer");
    if (error instanceof Refusal && error.retryAfterSeconds) {
      response.set("Retry-After", String(error.retryAfterSeconds));
    }
    response.removeHeader("Content-Disposition");
    response
      .status(status)
      .type("json")
      .json({ errors: [shown] });
  };
}
