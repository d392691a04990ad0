// GTFS feeds as they were given, in chunks, so that neither writing nor reading holds a whole one in memory.
import { createHash, randomUUID } from "node:crypto";
import { UserError } from "../../model/user-error.js";
import type { Db } from "../database.js";

const CHUNK_BYTES = 256 * 1024;

async function* inChunks(bytes: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of bytes) {
    pieces.push(piece);
    if ((size += piece.length) < CHUNK_BYTES) continue;
    yield Buffer.concat(pieces);
    [pieces, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(pieces);
}

export async function hashFeed(bytes: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of bytes) hash.update(piece);
  return hash.digest("hex");
}

/** Keeps a feed once per network, and returns its SHA-256. The caller holds the network's lock. */
export async function storeFeed(db: Db, networkId: string, bytes: AsyncIterable<Buffer>): Promise<string> {
  // The hash is known only at the end, so the id stands in for it until then.
  const id = randomUUID();
  await db.feed.create({ data: { id, networkId, sha256: id } });
  const hash = createHash("sha256");
  let sequence = 0;
  for await (const data of inChunks(bytes)) {
    hash.update(data);
    await db.$executeRaw`INSERT INTO feed_chunks (feed_id, sequence, data) VALUES (${id}::uuid, ${sequence++}, ${data})`;
  }
  const sha256 = hash.digest("hex");
  if ((await db.feed.count({ where: { networkId, sha256 } })) > 0) await db.feed.delete({ where: { id } });
  else await db.feed.update({ where: { id }, data: { sha256 } });
  return sha256;
}

export async function* readFeed(db: Db, networkId: string, sha256: string): AsyncIterable<Buffer> {
  const feed = await db.feed.findUnique({
    where: { networkId_sha256: { networkId, sha256 } },
    select: { id: true, _count: { select: { chunks: true } } },
  });
  if (feed === null) {
    throw new UserError(
      "NOT_FOUND",
      "The network does not hold the timetable's GTFS feed. Import the feed again.",
    );
  }
  for (let sequence = 0; sequence < feed._count.chunks; sequence++) {
    const { data } = await db.feedChunk.findUniqueOrThrow({
      where: { feedId_sequence: { feedId: feed.id, sequence } },
    });
    yield Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  }
}

/** Drops the feeds that no timetable comes from, unless a plan or a job under way may have read them. */
export async function dropUnusedFeeds(db: Db, networkId: string): Promise<void> {
  await db.$executeRaw`
    DELETE FROM feeds WHERE network_id = ${networkId}::uuid
    AND NOT EXISTS (SELECT FROM timetables WHERE network_id = feeds.network_id AND feed = feeds.sha256)
    AND NOT EXISTS (SELECT FROM plans WHERE network_id = feeds.network_id AND created_at >= feeds.created_at)
    AND NOT EXISTS (SELECT FROM jobs WHERE network_id = feeds.network_id AND state = 'RUNNING')`;
}
