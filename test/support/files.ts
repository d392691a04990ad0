// Input files for tests, in a folder that is removed after the test file has run.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { afterAll } from "vitest";
import yauzl from "yauzl";
import { writeZip } from "../../src/formats/write-zip.js";

/** Contents by path. */
export type Files = Record<string, string | Buffer>;

export function zipOf(files: Files) {
  return buffer(
    writeZip(Object.entries(files).map(([name, content]) => ({ name, content: () => [content] }))),
  );
}

export async function unzip(zip: Buffer) {
  const files: Record<string, Buffer> = {};
  const archive = await yauzl.fromBufferPromise(zip);
  for await (const entry of archive.eachEntry()) {
    if (entry.fileName.endsWith("/")) continue;
    files[entry.fileName] = await buffer(await archive.openReadStreamPromise(entry));
  }
  return files;
}

export function recordsOf(csv: string | Buffer = "") {
  return parse(csv, { columns: true, bom: true, skip_empty_lines: true }) as Record<string, string>[];
}

export function useFiles() {
  const root = mkdtempSync(join(tmpdir(), "blockyard-test-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }), 120_000);
  let folders = 0;
  /** A new folder named `input`. */
  function folder(files: Files = {}) {
    const path = join(root, String(folders++), "input");
    mkdirSync(path, { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
    return path;
  }
  const file = (name: string, content: string | Buffer) => join(folder({ [name]: content }), name);
  const zip = async (files: Files, name = "feed.zip") => file(name, await zipOf(files));
  return { folder, file, zip };
}
