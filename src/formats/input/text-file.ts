import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { guessCodePage } from "./code-page.js";
import type { InputFile } from "./input-file.js";
import type { Reading } from "./reading.js";
import { quote, refusal } from "./refusal.js";

const SAMPLE_BYTES = 16_384;
export const LINE_FEED = 0x0a;

export interface TextFile extends InputFile {
  encoding: string;
  /** Its line feeds: enough to refuse a long file before it is parsed. */
  lines: number;
  /** UTF-8 text in lines, with no quotation mark. */
  isPlain: boolean;
}

interface Survey {
  /** Null for a legacy code page. */
  encoding: string | null;
  /** It is UTF-8 but for a few bytes. */
  damaged: boolean;
  isPlain: boolean;
  lines: number;
  /** Some of its lines that are not ASCII. */
  sample: Buffer;
}

/** Finds each file's encoding. Those that are not Unicode share one code page, so that their codes agree. */
export async function asTextFiles(files: InputFile[], reading: Reading): Promise<TextFile[]> {
  const surveys: Survey[] = [];
  for (const file of files) surveys.push(await survey(file));
  for (const file of files.filter((_, index) => surveys[index].damaged)) {
    reading.warn(
      "stray bytes",
      { file: file.name },
      'It has a few bytes that are not UTF-8. Each is read as "\ufffd".',
    );
  }
  const legacy = surveys.filter(({ encoding }) => encoding === null);
  let codePage = reading.options.encoding ?? "";
  if (codePage === "" && legacy.length > 0) {
    codePage = guessCodePage(Buffer.concat(legacy.map(({ sample }) => sample)));
    const example = /[\p{L} ]*[^\0-\x7f][\p{L} ]*/u.exec(iconv.decode(legacy[0].sample, codePage))?.[0] ?? "";
    reading.warn(
      "guessed encodings",
      { file: files[surveys.indexOf(legacy[0])].name },
      `It is not UTF-8, and was read as ${codePage}, which gives ${quote(example.trim())}. ` +
        "If that is wrong, name its code page with the encoding option.",
    );
  }
  return files.map((file, index) => ({
    ...file,
    encoding: surveys[index].encoding ?? codePage,
    lines: surveys[index].lines,
    isPlain: surveys[index].isPlain,
  }));
}

/** Its text in pieces, without a byte-order mark. */
export async function* textOf(file: TextFile): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(file.encoding as iconv.Encoding);
  for await (const chunk of file.chunks()) {
    const text = decoder.write(chunk);
    if (text.includes("\0")) {
      throw refusal({ file: file.name }, "It is not a text file. Save it as CSV or as an .xlsx workbook.");
    }
    yield text;
  }
  yield decoder.end() ?? "";
}

async function survey(file: InputFile): Promise<Survey> {
  let marked: string | null | undefined;
  let valid = true;
  let lines = 0;
  let isPlain = true;
  let sample = "";
  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of file.chunks()) {
    if (marked === undefined) marked = markedEncoding(chunk);
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines++;
    isPlain &&= lines > 0 && !chunk.includes('"') && !chunk.includes(0);
    if ((marked ?? "utf-8") !== "utf-8" || (unfinished.length === 0 && isAscii(chunk))) continue;
    const bytes = Buffer.concat([unfinished, chunk]);
    const end = lastCharacterStart(bytes);
    valid &&= isUtf8(bytes.subarray(0, end));
    unfinished = bytes.subarray(end);
    if (sample.length < SAMPLE_BYTES) sample += linesBeyondAscii(chunk);
  }
  valid &&= isUtf8(unfinished);
  const sampled = Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1");
  const encoding = marked ?? (valid || isMostlyUtf8(sampled) ? "utf-8" : null);
  return {
    encoding,
    damaged: encoding !== null && !valid,
    isPlain: isPlain && encoding === "utf-8",
    lines,
    sample: sampled,
  };
}

/** A legacy code page gives valid UTF-8 characters only by chance. */
function isMostlyUtf8(sample: Buffer): boolean {
  const characters = sample.toString().match(/\P{ASCII}/gu) ?? [];
  return characters.filter((character) => character === "\ufffd").length < characters.length / 4;
}

/** By its byte-order mark, or by the zero bytes that UTF-16 gives to the ASCII of a header. */
function markedEncoding(start: Buffer): string | null {
  const mark = start.toString("hex", 0, 4);
  if (mark.startsWith("efbbbf")) return "utf-8";
  if (mark === "fffe0000") return "utf-32le";
  if (mark === "0000feff") return "utf-32be";
  if (/^(fffe|..00..00)/.test(mark)) return "utf-16le";
  return /^(feff|00..00..)/.test(mark) ? "utf-16be" : null;
}

/** Where the UTF-8 character that the chunk's end may have cut begins. */
function lastCharacterStart(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

function linesBeyondAscii(chunk: Buffer): string {
  const lines = chunk.toString("latin1").split(/[\r\n]/);
  return lines.map((line) => (/[\x80-\xff]/.test(line) ? `${line}\n` : "")).join("");
}
