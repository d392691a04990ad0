import { analyse } from "chardet";
import iconv from "iconv-lite";

/** The letters beyond ASCII of the languages that each Latin code page serves. The first wins a tie. */
const ALPHABETS: Record<string, string[]> = {
  "windows-1252": ["àâçéèêëîïôùûüœ", "äöüßé", "áéíñóúüàèìòïç", "áâãàçéêíóôõú", "åäöæøé", "áðéíóúýþæö"],
  "windows-1250": ["ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
  "windows-1257": ["āčēģīķļņšūž", "ąčęėįšųūž", "äõöüšž"],
  "windows-1254": ["çğıöşüâî"],
};

/** The likeliest legacy encoding of some lines of a table. */
export function guessCodePage(sample: Buffer): string {
  const detected = analyse(sample).find(
    ({ name }) => !name.startsWith("UTF") && iconv.encodingExists(name),
  )?.name;
  if (detected !== undefined && isOtherScript(iconv.decode(sample, detected))) return detected;
  // chardet knows running prose, and errs between the Latin code pages on a list of names.
  const pages = Object.keys(ALPHABETS);
  const strays = pages.map((page) => strayCharacters(iconv.decode(sample, page), ALPHABETS[page]));
  return pages[strays.indexOf(Math.min(...strays))];
}

/** Accents read as another script give words that mix it with ASCII letters. */
function isOtherScript(text: string): boolean {
  const words = text.match(/\p{L}+/gu)?.filter((word) => /\P{Script=Latin}/u.test(word)) ?? [];
  return words.filter((word) => word.length > 1 && !/[a-z]/i.test(word)).length > words.length / 2;
}

/** How many of its characters the language that fits best does not have. */
function strayCharacters(text: string, alphabets: string[]): number {
  const characters = text.toLowerCase().match(/[^\0-\x7f]/g) ?? [];
  return Math.min(...alphabets.map((letters) => characters.filter((each) => !letters.includes(each)).length));
}
