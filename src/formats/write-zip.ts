import { PassThrough, Readable } from "node:stream";
import yazl from "yazl";

export interface ZipEntry {
  name: string;
  /** Called when the entry's turn comes, so that only one is open at a time. */
  content(): AsyncIterable<Buffer | string> | Iterable<Buffer | string>;
}

// A fixed time, so that the same files give the same bytes. A zip holds local time.
const ENTRY_OPTIONS = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true };

export function writeZip(entries: ZipEntry[], { compress = true } = {}): Readable {
  const zip = new yazl.ZipFile();
  const output = new PassThrough();
  let current: Readable | undefined;
  for (const entry of entries) {
    zip.addReadStreamLazy(entry.name, { ...ENTRY_OPTIONS, compress }, (provide) => {
      current = Readable.from(entry.content(), { objectMode: false });
      provide(
        null,
        current.on("error", (error) => output.destroy(error)),
      );
    });
  }
  zip.on("error", (error: Error) => output.destroy(error));
  zip.end();
  return zip.outputStream.pipe(output).on("close", () => current?.destroy());
}
