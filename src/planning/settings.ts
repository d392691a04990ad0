// Every setting, read from the environment: `maxUploadMb` is BLOCKYARD_MAX_UPLOAD_MB.
import { availableParallelism } from "node:os";
import envPaths from "env-paths";
import { UserError } from "../model/user-error.js";
import { formatNumber, listOf } from "../model/wording.js";

interface Format<Value> {
  expected: string;
  parse(text: string): Value | undefined;
}

const text: Format<string> = { expected: "text", parse: (value) => value };

function wholeNumber(least: number, most = 2 ** 31 - 1): Format<number> {
  return {
    expected: `a whole number from ${least} to ${formatNumber(most)}`,
    parse: (value) => (/^\d+$/.test(value) && +value >= least && +value <= most ? +value : undefined),
  };
}

function oneOf(choices: string[]): Format<string> {
  return {
    expected: `one of ${listOf(choices, choices.length)}`,
    parse: (value) => choices.find((choice) => choice === value.toLowerCase()),
  };
}

const webAddress: Format<string> = {
  expected: "an http or https address",
  parse: (value) => (/^https?:\/\//.test(value) && URL.canParse(value) ? value : undefined),
};

/** Its origin goes into a Content-Security-Policy, so the host must be plain. */
const tileAddress: Format<string> = {
  expected: "an address on one host with {z}, {x} and {y}, such as https://tiles.example.org/{z}/{x}/{y}.png",
  parse(value) {
    const hasPlainHost = /^https?:\/\/[\w.-]+(:\d+)?\//.test(value) && URL.canParse(value);
    const blanks = (value.match(/\{.*?\}/g) ?? []).sort().join("");
    return hasPlainHost && blanks === "{x}{y}{z}" ? value : undefined;
  },
};

const origins: Format<string[]> = {
  expected: "*, or a list of origins such as https://fleet.example.org,http://localhost:5173",
  parse(value) {
    const items = value.split(",").map((item) => item.trim().replace(/\/$/, ""));
    const isOrigin = (item: string): boolean => URL.canParse(item) && new URL(item).origin === item;
    return items.every((item) => item === "*" || isOrigin(item)) ? items : undefined;
  },
};

export interface Settings {
  /** Null selects the embedded Postgres. */
  databaseUrl: string | null;
  home: string;
  /** Null leaves it to the command. */
  logLevel: string | null;
  host: string;
  port: number;
  corsOrigins: string[];
  /** How many reverse proxies stand in front, whose X-Forwarded-For is believed. */
  trustedProxies: number;
  jwksUrl: string | null;
  jwtIssuer: string | null;
  jwtAudience: string | null;
  jwtRolesClaim: string;
  /** The OSRM server that measures deadheads. Null, the default, sends no coordinates anywhere. */
  osrmUrl: string | null;
  osrmProfile: string;
  osrmTableSize: number;
  osrmTimeoutSeconds: number;
  /** The background of the console's maps. Null, the default, has browsers ask no other host. */
  tilesUrl: string | null;
  tilesCredit: string | null;
  maxQueryDepth: number;
  maxQueryCost: number;
  maxResultItems: number;
  maxBodyMb: number;
  maxUploadMb: number;
  maxRequestsPerMinute: number;
  maxSubscriptions: number;
  maxQueuedJobs: number;
  maxTimeLimitSeconds: number;
  jobMemoryMb: number;
  /** Jobs that one process runs at once. */
  concurrency: number;
  drainSeconds: number;
}

/** `flags` are from the command line: `port` wins over BLOCKYARD_PORT. */
export function readSettings(
  env: NodeJS.ProcessEnv = process.env,
  flags: Record<string, string | undefined> = {},
): Settings {
  function read<Value>(name: string, format: Format<Value>): Value | null {
    const flag = flags[name.toLowerCase()];
    const given = (flag ?? env[`BLOCKYARD_${name}`])?.trim();
    if (!given) return null;
    const value = format.parse(given);
    if (value !== undefined) return value;
    const source = flag === undefined ? `BLOCKYARD_${name}` : `--${name.toLowerCase()}`;
    throw new UserError("INVALID", `${source} is "${given}", but must be ${format.expected}.`);
  }

  const settings: Settings = {
    databaseUrl: readDatabaseUrl(env),
    home: read("HOME", text) ?? envPaths("blockyard", { suffix: "" }).data,
    logLevel: read("LOG_LEVEL", oneOf(["debug", "info", "warn", "error", "silent"])),
    host: read("HOST", text) ?? "127.0.0.1",
    port: read("PORT", wholeNumber(0, 65_535)) ?? 4000,
    corsOrigins: read("CORS_ORIGINS", origins) ?? [],
    trustedProxies: read("TRUSTED_PROXIES", wholeNumber(0, 10)) ?? 0,
    jwksUrl: read("JWKS_URL", webAddress),
    jwtIssuer: read("JWT_ISSUER", text),
    jwtAudience: read("JWT_AUDIENCE", text),
    jwtRolesClaim: read("JWT_ROLES_CLAIM", text) ?? "blockyard_roles",
    osrmUrl: read("OSRM_URL", webAddress),
    osrmProfile: read("OSRM_PROFILE", text) ?? "driving",
    osrmTableSize: read("OSRM_TABLE_SIZE", wholeNumber(1, 1000)) ?? 100,
    osrmTimeoutSeconds: read("OSRM_TIMEOUT_SECONDS", wholeNumber(1, 3600)) ?? 60,
    tilesUrl: read("TILES_URL", tileAddress),
    tilesCredit: read("TILES_CREDIT", text),
    maxQueryDepth: read("MAX_QUERY_DEPTH", wholeNumber(1)) ?? 20,
    maxQueryCost: read("MAX_QUERY_COST", wholeNumber(1)) ?? 10_000_000,
    maxResultItems: read("MAX_RESULT_ITEMS", wholeNumber(1)) ?? 250_000,
    maxBodyMb: read("MAX_BODY_MB", wholeNumber(1, 500)) ?? 10,
    maxUploadMb: read("MAX_UPLOAD_MB", wholeNumber(1)) ?? 500,
    maxRequestsPerMinute: read("MAX_REQUESTS_PER_MINUTE", wholeNumber(1)) ?? 12_000,
    maxSubscriptions: read("MAX_SUBSCRIPTIONS", wholeNumber(1)) ?? 500,
    maxQueuedJobs: read("MAX_QUEUED_JOBS", wholeNumber(1)) ?? 200,
    maxTimeLimitSeconds: read("MAX_TIME_LIMIT_SECONDS", wholeNumber(1, 1_000_000)) ?? 86_400,
    jobMemoryMb: read("JOB_MEMORY_MB", wholeNumber(128)) ?? 4096,
    concurrency: read("CONCURRENCY", wholeNumber(0, 64)) ?? Math.min(4, Math.max(2, availableParallelism())),
    drainSeconds: read("DRAIN_SECONDS", wholeNumber(0, 1_000_000)) ?? 25,
  };
  if (settings.jwksUrl && !(settings.jwtIssuer && settings.jwtAudience)) {
    throw new UserError(
      "INVALID",
      "BLOCKYARD_JWKS_URL needs BLOCKYARD_JWT_ISSUER and BLOCKYARD_JWT_AUDIENCE, " +
        "or tokens meant for other applications would be accepted.",
    );
  }
  return settings;
}

function readDatabaseUrl(env: NodeJS.ProcessEnv): string | null {
  const url = env.DATABASE_URL?.trim();
  if (!url) return null;
  if (/^postgres(ql)?:\/\//.test(url)) return url;
  // The value is not repeated, since it may hold a password.
  throw new UserError(
    "INVALID",
    "DATABASE_URL must look like postgresql://user:password@host:5432/database.",
  );
}
