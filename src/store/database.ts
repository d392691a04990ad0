import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { CONNECTION_OPTIONS } from "./connect.js";
import { PrismaClient, type Prisma } from "./generated/client.js";

/** Prisma, inside a transaction or not. */
export type Db = Prisma.TransactionClient;

export interface Database {
  url: string;
  prisma: PrismaClient;
  /** The pool under Prisma, for what only the driver can do. */
  pool: pg.Pool;
  close(): Promise<void>;
}

const POOL_SIZE = 16;
// Prisma's own limits, 2 s and 5 s, are too short for a queue of large imports.
const TRANSACTION_LIMITS = { maxWait: 60_000, timeout: 30 * 60_000 };

/** A connection that breaks while idle is reported and dropped; the next statement opens another. */
export function openPool(url: string, size: number, onConnectionError: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool({ connectionString: url, max: size, ...CONNECTION_OPTIONS });
  pool.on("error", onConnectionError);
  pool.on("connect", (client) => client.on("error", onConnectionError));
  return pool;
}

export function openDatabase(url: string, onConnectionError: (error: Error) => void = () => {}): Database {
  const pool = openPool(url, POOL_SIZE, onConnectionError);
  const prisma = new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: TRANSACTION_LIMITS });
  return {
    url,
    prisma,
    pool,
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

export function inTransaction<Result>(
  database: Database,
  work: (db: Db) => Promise<Result>,
): Promise<Result> {
  return database.prisma.$transaction(work);
}

/** Every read of `work` sees the database as it was at the first. */
export function inSnapshot<Result>(database: Database, work: (db: Db) => Promise<Result>): Promise<Result> {
  return database.prisma.$transaction(work, { isolationLevel: "RepeatableRead" });
}

/** Plain data, typed for a JSON column. */
export function asJson(value: unknown): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
