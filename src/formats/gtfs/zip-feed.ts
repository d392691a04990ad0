import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { listFolder } from "../input/folder.js";
import { DEFAULT_LIMITS } from "../read-options.js";
import { writeZip } from "../write-zip.js";
import { findFeedFiles } from "./feed.js";

/** The bytes to keep of a feed that was read: its zip as given, or the feed in its folder, zipped. */
export async function zipFeed(path: string): Promise<Readable> {
  if (!(await stat(path)).isDirectory()) return createReadStream(path);
  const files = findFeedFiles(path, await listFolder(path, path, DEFAULT_LIMITS)) ?? [];
  const feedFiles = files.filter(({ innerPath }) => /\.(txt|geojson)$/i.test(innerPath));
  return writeZip(
    feedFiles.map((file) => ({ name: basename(file.innerPath), content: () => file.chunks() })),
  );
}
