import { analyse } from "chardet";
import iconv from "iconv-lite";

const WESTERN = "windows-1252";

/** The likeliest legacy encoding of some lines of a table. */
export function guessCodePage(sample: Buffer): string {
  const match = analyse(sample).find(({ name }) => !name.startsWith("UTF") && iconv.encodingExists(name));
  return match === undefined || match.name === "ISO-8859-1" ? WESTERN : match.name;
}
