import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Feed, findFeedFiles, type FeedFileName } from "../gtfs/feed.js";
import { baseNameOf, fileOnDisk } from "../input/input-file.js";
import { Reading } from "../input/reading.js";
import { parseDay } from "../input/times.js";
import { withZip } from "../input/zip.js";
import { writeZip, type ZipEntry } from "../write-zip.js";
import { feedEdits } from "./feed-edits.js";
import { planDay, type PlannedTrip } from "./planned-day.js";
import { rewriteFile } from "./rewrite-file.js";
import { todsSupplements, type DeadRunning } from "./tods.js";

export interface FeedExport {
  /** The zip that the timetable came from, in a scratch folder that the export also uses. */
  feedPath: string;
  date: string;
  /** All of the timetable's trips. */
  trips: PlannedTrip[];
  /** Adds the TODS supplements. */
  deadRunning: DeadRunning | null;
}

/** Writes a feed again with one date as a plan runs it. Every other date keeps its trips, ids, blocks and times. */
export async function exportFeed(
  { feedPath, date, trips, deadRunning }: FeedExport,
  path: string,
): Promise<void> {
  const folder = dirname(feedPath);
  const reading = new Reading({});
  const day = parseDay(date);
  if (day === null) throw new Error(`A timetable has the date "${date}".`);
  const archive = fileOnDisk(feedPath, "feed", "feed", (await stat(feedPath)).size);
  await withZip(archive, reading.limits, async (parts) => {
    const files = findFeedFiles(archive.name, parts) ?? [];
    const feed = await Feed.open(archive.name, files, reading);
    const plan = await planDay(feed, day, trips);
    const entries = new Map<string, ZipEntry>();
    for (const file of files) {
      // Supplements that came with the feed describe the blocks that the plan replaces.
      if (baseNameOf(file).endsWith("_supplement.txt")) continue;
      entries.set(baseNameOf(file), { name: basename(file.innerPath), content: () => file.chunks() });
    }
    for (const [name, edit] of Object.entries(feedEdits(plan))) {
      if (!entries.has(name) && edit.append === undefined) continue;
      await rewriteFile(feed, name as FeedFileName, edit, join(folder, name));
      entries.set(name, { name, content: () => createReadStream(join(folder, name)) });
    }
    const supplements = deadRunning === null ? [] : todsSupplements(plan, deadRunning);
    await pipeline(writeZip([...entries.values(), ...supplements]), createWriteStream(path));
  });
}
