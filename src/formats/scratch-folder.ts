import { tmpdir } from "node:os";
import { join } from "node:path";
import { mkdtemp, readdir, rm, stat } from "node:fs/promises";

const PREFIX = "blockyard-scratch-";
/** Far longer than any upload or export lasts. */
const ABANDONED_AFTER_MS = 24 * 3_600_000;

/** A process that was killed has left its folders. Those of another user cannot be removed, and are passed over. */
async function removeAbandoned(): Promise<void> {
  const names = await readdir(tmpdir()).catch(() => []);
  const folders = names.filter((name) => name.startsWith(PREFIX)).map((name) => join(tmpdir(), name));
  await Promise.allSettled(
    folders.map(async (folder) => {
      if (Date.now() - (await stat(folder)).mtimeMs > ABANDONED_AFTER_MS)
        await rm(folder, { recursive: true });
    }),
  );
}

/** Lends `work` an empty folder, and removes it afterwards. */
export async function withScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  await removeAbandoned();
  const folder = await mkdtemp(join(tmpdir(), PREFIX));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
