import { setTimeout as sleep } from "node:timers/promises";
import { destination, pino, stdTimeFunctions, type Logger } from "pino";
import { UserError } from "../model/user-error.js";
import { withConnection } from "../store/connect.js";
import { openDatabase } from "../store/database.js";
import { EmbeddedPostgres } from "../store/embedded/embedded-postgres.js";
import { EventListener } from "../store/events.js";
import { migrate } from "../store/migrate.js";
import type { Services } from "./services.js";
import type { Settings } from "./settings.js";

export interface Postgres {
  url: string;
  release(): Promise<void>;
}

/** A transaction that an interrupted command left open would keep the pool from closing. */
const LONGEST_CLOSE_MS = 2000;

/** Starts or joins the database and brings it up to date. */
export async function startServices(settings: Settings): Promise<Services> {
  const log = createLog(settings);
  const postgres = await reachPostgres(settings, log);
  try {
    await migrate(postgres.url);
  } catch (error) {
    await postgres.release();
    throw error;
  }
  const database = openDatabase(postgres.url, (error) => log.debug({ err: error }, "A connection broke"));
  const events = new EventListener(postgres.url, log);
  return {
    database,
    events,
    settings,
    log,
    async close() {
      const closing = Promise.all([events.close(), database.close()]);
      await Promise.race([closing, sleep(LONGEST_CLOSE_MS, null, { ref: false })]);
      await postgres.release();
    },
  };
}

/** JSON lines on standard error, which leaves standard output to a command's result. */
export function createLog(settings: Settings): Logger {
  return pino(
    {
      level: settings.logLevel ?? "info",
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination({ fd: 2, sync: true }),
  );
}

export async function reachPostgres({ databaseUrl, home }: Settings, log: Logger): Promise<Postgres> {
  if (databaseUrl === null) return EmbeddedPostgres.start(home, log);
  try {
    await withConnection(databaseUrl, async () => {});
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new UserError(
      "INVALID",
      `Cannot connect to the Postgres server of DATABASE_URL: ${message || code}. ` +
        "Check the address, or unset it to use the embedded database.",
    );
  }
  return { url: databaseUrl, release: async () => {} };
}
