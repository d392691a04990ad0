import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import type { UserError } from "../../model/user-error.js";
import type { ImportLimits } from "../read-options.js";
import { contentOf, firstChunkOf, isClutter, type InputFile } from "./input-file.js";
import { refusal, tooLarge } from "./refusal.js";

export async function isZip(file: InputFile): Promise<boolean> {
  const start = (await firstChunkOf(file)).toString("latin1", 0, 4);
  return start === "PK\x03\x04" || start === "PK\x05\x06";
}

/** Lends the files of a zip to `work`. Nothing is unpacked to disk, and no file can pass its declared size. */
export async function withZip<Result>(
  archive: InputFile,
  limits: ImportLimits,
  work: (files: InputFile[]) => Promise<Result>,
): Promise<Result> {
  if (archive.bytes > limits.uploadBytes) {
    throw tooLarge(
      archive.name,
      limits.uploadBytes,
      "MB",
      "Leave out what is not needed, such as shapes.txt.",
    );
  }
  const opening =
    archive.diskPath === null
      ? yauzl.fromBufferPromise(await contentOf(archive))
      : yauzl.openPromise(archive.diskPath, { autoClose: false });
  const zip = await opening.catch((error: unknown) => {
    throw damaged(archive.name, error);
  });
  try {
    return await work(await listZip(zip, archive.name, limits));
  } finally {
    zip.close();
  }
}

async function listZip(zip: ZipFile, name: string, limits: ImportLimits): Promise<InputFile[]> {
  if (zip.entryCount > limits.files) throw tooLarge(name, limits.files, "files", "Zip only the inputs.");
  const files: InputFile[] = [];
  try {
    for await (const entry of zip.eachEntry()) {
      if (!entry.fileName.endsWith("/") && !isClutter(entry.fileName))
        files.push(fileInZip(zip, entry, name));
    }
  } catch (error) {
    throw damaged(name, error);
  }
  checkUnpackedSize(name, files, limits);
  return files;
}

export function checkUnpackedSize(name: string, files: InputFile[], limits: ImportLimits): void {
  if (files.reduce((sum, file) => sum + file.bytes, 0) <= limits.unpackedBytes) return;
  throw tooLarge(name, limits.unpackedBytes, "MB unpacked", "Cut it to one operator or period.");
}

function fileInZip(zip: ZipFile, entry: Entry, zipName: string): InputFile {
  const name = `${zipName}/${entry.fileName}`;
  async function* chunks(): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) throw refusal({ file: name }, "It needs a password. Zip it again without one.");
    let checksum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw damaged(name, error);
    }
    // yauzl checks sizes only.
    if (checksum !== entry.crc32) throw damaged(name, new Error("wrong checksum"));
  }
  return { name, innerPath: entry.fileName, diskPath: null, bytes: entry.uncompressedSize, chunks };
}

function damaged(file: string, error: unknown): UserError {
  const cause = (error as Error).message.replace(/\.$/, "");
  return refusal({ file }, `The zip is damaged or cut short (${cause}). Fetch it or zip it again.`);
}
