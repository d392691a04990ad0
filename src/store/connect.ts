import pg from "pg";

export const CONNECTION_OPTIONS = {
  application_name: "blockyard",
  // Prisma's adapter reads and writes every timestamp as UTC, whatever the session's zone.
  options: "-c TimeZone=UTC",
  keepAlive: true,
  keepAliveInitialDelayMillis: 5000,
} satisfies pg.ClientConfig;

/** A connection outside the pool, for session locks, LISTEN and COPY. If it breaks, it emits `end`. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 20_000,
    ...CONNECTION_OPTIONS,
  });
  // Queries in flight are rejected with the same error.
  client.on("error", () => void client.end());
  await client.connect();
  return client;
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
