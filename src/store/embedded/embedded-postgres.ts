// One Postgres for all the processes that share a home folder: the first starts it and the last stops it.
import fs from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { Logger } from "pino";
import lockfile from "proper-lockfile";
import { UserError } from "../../model/user-error.js";
import { ADVISORY_LOCKS } from "../advisory-locks.js";
import { connect } from "../connect.js";
import { switchesAccount } from "./account.js";
import { clusterIn, clusterUrl, prepareCluster, type Cluster } from "./cluster.js";
import { ensurePostmaster, stopPostmaster } from "./postmaster.js";
import { findPrograms, type Programs } from "./programs.js";

const RETRY_MS = 200;
const JOIN_ATTEMPTS = 5;

/** Each user holds a connection with a shared lock, which Postgres frees however that user ends. */
export class EmbeddedPostgres {
  url = "";
  private presence: pg.Client | null = null;
  private recovery: Promise<void> = Promise.resolve();
  private released = false;

  private constructor(
    private readonly cluster: Cluster,
    private readonly programs: Programs,
    private readonly log: Logger,
  ) {}

  static async start(home: string, log: Logger): Promise<EmbeddedPostgres> {
    const cluster = clusterIn(home);
    await createFolder(cluster);
    const postgres = new EmbeddedPostgres(cluster, await findPrograms(cluster.folder), log);
    await postgres.exclusively(async () => {
      await prepareCluster(cluster, postgres.programs);
      await postgres.join();
    });
    return postgres;
  }

  /** Stops Postgres unless another process is using it. */
  async release(): Promise<void> {
    this.released = true;
    await this.recovery;
    if (!this.presence) return;
    await this.exclusively(async () => {
      const isLast = await this.presence
        ?.query<{ alone: boolean }>("SELECT pg_try_advisory_lock($1, 0) AS alone", [
          ADVISORY_LOCKS.embeddedUsers,
        ])
        .then(
          ({ rows }) => rows[0].alone,
          () => false,
        );
      await this.presence?.end();
      if (isLast) await stopPostmaster(this.cluster, this.programs);
    });
  }

  private async join(attempt = 1): Promise<void> {
    const { port } = await ensurePostmaster(this.cluster, this.programs);
    this.url = await clusterUrl(this.cluster, port);
    try {
      const presence = await connect(this.url);
      await presence.query("SELECT pg_advisory_lock_shared($1, 0)", [ADVISORY_LOCKS.embeddedUsers]);
      this.presence = presence.once("end", () => {
        this.presence = null;
        if (!this.released) this.recovery = this.recover();
      });
    } catch (error) {
      // A server that is dying, or recovering from a backend's crash, still calls itself ready.
      if (attempt === JOIN_ATTEMPTS) throw error;
      await sleep(RETRY_MS * attempt);
      await this.join(attempt + 1);
    }
  }

  private async recover(): Promise<void> {
    this.log.warn("The embedded Postgres went away; starting it again");
    for (let attempt = 1; !this.presence && !this.released; attempt++) {
      await sleep(RETRY_MS * Math.min(attempt, 25));
      await this.exclusively(() => this.join()).catch((error: unknown) =>
        this.log.error({ err: error }, "The embedded Postgres did not start again"),
      );
    }
  }

  /** Starting, joining and stopping take turns across processes. */
  private async exclusively(work: () => Promise<void>): Promise<void> {
    const unlock = await lockfile.lock(this.cluster.folder, {
      lockfilePath: path.join(this.cluster.folder, "lock"),
      stale: 10_000,
      update: 1000,
      retries: { retries: 6000, factor: 1, minTimeout: 50 },
      onCompromised: (error) => this.log.warn({ err: error }, "Lost the lock on the embedded Postgres"),
    });
    try {
      await work();
    } finally {
      await unlock().catch(() => {});
    }
  }
}

async function createFolder({ folder }: Cluster): Promise<void> {
  try {
    await fs.mkdir(folder, { recursive: true });
    await fs.chmod(folder, switchesAccount ? 0o711 : 0o700);
  } catch (error) {
    throw new UserError(
      "INVALID",
      `Cannot keep the database in ${folder} (${(error as NodeJS.ErrnoException).code}). ` +
        "Set BLOCKYARD_HOME to a folder of your own.",
    );
  }
}
