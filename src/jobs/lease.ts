// The right to run one job: a session lock, which Postgres frees as soon as its holder dies.
import type pg from "pg";
import { ADVISORY_LOCKS } from "../store/advisory-locks.js";
import { connect } from "../store/connect.js";
import type { Job } from "../store/generated/client.js";

// A machine that loses power closes no connection. With these, Postgres gives it up within 15 s.
const NOTICE_DEAD_PEER = `SET tcp_keepalives_idle = 6; SET tcp_keepalives_interval = 3;
  SET tcp_keepalives_count = 3; SET tcp_user_timeout = 15000`;

export class Lease {
  private constructor(private readonly client: pg.Client) {}

  /** Null if the job is gone, or another process holds it. */
  static async take(url: string, jobId: string): Promise<Lease | null> {
    const client = await connect(url);
    let taken = false;
    try {
      await client.query(NOTICE_DEAD_PEER);
      const { rows } = await client.query<{ taken: boolean }>(
        "SELECT pg_try_advisory_lock($1, position) AS taken FROM jobs WHERE id = $2",
        [ADVISORY_LOCKS.jobRun, jobId],
      );
      taken = rows[0]?.taken ?? false;
      return taken ? new Lease(client) : null;
    } finally {
      if (!taken) await client.end();
    }
  }

  /** What others may have changed about the job; null if it is deleted. Throws once the lease is lost. */
  async readJob(jobId: string): Promise<Pick<Job, "state" | "stopRequested"> | null> {
    const { rows } = await this.client.query<Pick<Job, "state" | "stopRequested">>(
      `SELECT state, stop_requested AS "stopRequested" FROM jobs WHERE id = $1`,
      [jobId],
    );
    return rows[0] ?? null;
  }

  release(): Promise<void> {
    return this.client.end();
  }
}
