// What a user's text must be like to be stored.
import { formatNumber } from "./wording.js";

const LONGEST_TEXT = 2000;
/** Codes are indexed, and an entry of a Postgres index holds about 2,700 bytes. */
export const LONGEST_CODE = 500;

/** Why a text cannot be stored, or null. */
export function checkText(text: string, longest = LONGEST_TEXT): string | null {
  if (text.length > longest)
    return `The text has ${formatNumber(text.length)} characters; the most is ${longest}.`;
  return /[\0\p{Surrogate}]/u.test(text)
    ? "The text holds a null or broken character. Check its encoding."
    : null;
}

/** Why a text cannot be a code, or null. */
export function checkCode(code: string): string | null {
  return code.trim() === "" ? "A code cannot be blank." : checkText(code, LONGEST_CODE);
}
