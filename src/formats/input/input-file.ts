import { createReadStream } from "node:fs";
import type { UserError } from "../../model/user-error.js";
import { refusal } from "./refusal.js";

/** A file on disk or in a zip. */
export interface InputFile {
  /** As messages name it: `feed.zip/gtfs/stops.txt`. */
  name: string;
  /** Its path in its folder or zip, with forward slashes. */
  innerPath: string;
  /** Null inside a zip. */
  diskPath: string | null;
  bytes: number;
  /** Can be called again. It fails with a refusal if the file is unreadable. */
  chunks(): AsyncIterable<Buffer>;
}

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such file or folder.",
  EACCES: "There is no permission to read it.",
};

export function unreadable(file: string, error: unknown): UserError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return refusal({ file }, CAUSES[code] ?? `It cannot be read (${code || message}).`);
}

export function fileOnDisk(diskPath: string, name: string, innerPath: string, bytes: number): InputFile {
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* createReadStream(diskPath) as AsyncIterable<Buffer>;
    } catch (error) {
      throw unreadable(name, error);
    }
  }
  return { name, innerPath, diskPath, bytes, chunks };
}

/** Its own name in lower case: `stops.txt`. */
export function baseNameOf({ innerPath }: InputFile): string {
  return innerPath.slice(innerPath.lastIndexOf("/") + 1).toLowerCase();
}

/** With its closing slash, or empty. */
export function folderOf({ innerPath }: InputFile): string {
  return innerPath.slice(0, innerPath.lastIndexOf("/") + 1);
}

/** What operating systems and spreadsheets leave beside a user's files. */
export function isClutter(innerPath: string): boolean {
  return innerPath.split("/").some((part) => /^(\.[^.]|~\$|__MACOSX$)/.test(part));
}

export async function firstChunkOf(file: InputFile): Promise<Buffer> {
  for await (const chunk of file.chunks()) return chunk;
  return Buffer.alloc(0);
}

export async function contentOf(file: InputFile): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of file.chunks()) chunks.push(chunk);
  return Buffer.concat(chunks);
}
