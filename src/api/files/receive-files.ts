import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { Transform, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Request } from "express";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";

const MOST_FILES = 100;
const LONGEST_NAME = 60;
const HOW_TO = "Send the files as multipart/form-data, as curl does with -F file=@feed.zip.";

/** Saves an upload's files, each in a folder of its own under `folder`, so that messages can use their names. */
export async function receiveFiles(request: Request, folder: string, maxMb: number): Promise<string[]> {
  const limit = sizeLimit(request, maxMb);
  const parser = formParser(request);
  const saving: Promise<string>[] = [];
  const refuse = (error: Error): void => void parser.destroy(error);
  parser.on("file", (_, stream, { filename }) => {
    const saved = save(stream, join(folder, String(saving.length)), safeName(filename));
    saved.catch(refuse);
    saving.push(saved);
  });
  parser.on("field", (name) =>
    refuse(
      new UserError(
        "INVALID",
        `The part "${name}" is not a file. Give options in the address, as in ?date=2025-01-31.`,
      ),
    ),
  );
  parser.on("filesLimit", () =>
    refuse(new UserError("TOO_LARGE", `An upload may hold ${MOST_FILES} files. Zip them.`)),
  );
  // The request stays out of the pipeline, which would close it before the refusal could be sent.
  request.on("error", refuse).pipe(limit);
  try {
    await pipeline(limit, parser);
    if (saving.length === 0) throw new UserError("INVALID", `The upload holds no file. ${HOW_TO}`);
    return await Promise.all(saving);
  } catch (error) {
    request.unpipe(limit).resume();
    await Promise.allSettled(saving);
    const isOurs = error instanceof UserError || (error as NodeJS.ErrnoException).syscall !== undefined;
    throw isOurs
      ? error
      : new UserError("INVALID", `The upload is broken (${(error as Error).message}). ${HOW_TO}`);
  }
}

function formParser({ headers }: Request): busboy.Busboy {
  try {
    if (/^multipart\//i.test(headers["content-type"] ?? "")) {
      return busboy({ headers, defParamCharset: "utf8", limits: { files: MOST_FILES } });
    }
  } catch {
    // It has no boundary.
  }
  throw new UserError("INVALID", HOW_TO);
}

/** Refuses at once by the declared length, and else as the bytes pass. */
function sizeLimit(request: Request, maxMb: number): Transform {
  const maxBytes = maxMb * 1e6;
  const tooLarge = new UserError(
    "TOO_LARGE",
    `The upload is over the limit of ${formatNumber(maxMb)} MB. Zip it, or ask an admin to raise BLOCKYARD_MAX_UPLOAD_MB.`,
  );
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge;
  let bytes = 0;
  return new Transform({
    transform: (chunk: Buffer, _, done) => done((bytes += chunk.length) > maxBytes ? tooLarge : null, chunk),
  });
}

/** The end of the name says what the file is, so a long one loses its start. */
function safeName(given = ""): string {
  const name = [...given.replaceAll(/[\p{Cc}<>:"/\\|?*]/gu, "_")].slice(-LONGEST_NAME).join("");
  return /^[. ]*$/.test(name) ? "upload" : name;
}

async function save(stream: Readable, folder: string, name: string): Promise<string> {
  // It may fail before the pipeline is there to hear it.
  stream.on("error", () => {});
  await mkdir(folder);
  const path = join(folder, name);
  await pipeline(stream, createWriteStream(path));
  return path;
}
