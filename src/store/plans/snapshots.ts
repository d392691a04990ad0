// A plan's inputs, stored once per content.
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Db } from "../database.js";

const gzip = promisify(zlib.gzip);
const gunzip = promisify(zlib.gunzip);

/** Raise this when the inputs' shape changes, and have `loadSnapshot` upgrade the older ones. */
const FORMAT_VERSION = 1;

interface EncodedInputs {
  json: string;
  hash: string;
}

export function encodeInputs(inputs: object): EncodedInputs {
  const json = JSON.stringify(inputs);
  return { json, hash: createHash("sha256").update(json).digest("hex") };
}

/** Returns the id of the snapshot with this content, new or not. */
export async function saveSnapshot(
  db: Db,
  networkId: string,
  { json, hash }: EncodedInputs,
): Promise<string> {
  const lookup = { where: { networkId_hash: { networkId, hash } }, select: { id: true } };
  const stored = await db.snapshot.findUnique(lookup);
  if (stored !== null) return stored.id;
  const data = await gzip(json, { level: 3 });
  await db.snapshot.createMany({
    data: { networkId, hash, data, formatVersion: FORMAT_VERSION },
    skipDuplicates: true,
  });
  return (await db.snapshot.findUniqueOrThrow(lookup)).id;
}

export async function loadSnapshot<Inputs>(db: Db, id: string): Promise<Inputs> {
  const { data, formatVersion } = await db.snapshot.findUniqueOrThrow({ where: { id } });
  if (formatVersion > FORMAT_VERSION) {
    throw new Error(`Snapshot ${id} has format ${formatVersion}, from a later Blockyard than this one.`);
  }
  return JSON.parse((await gunzip(data)).toString()) as Inputs;
}
