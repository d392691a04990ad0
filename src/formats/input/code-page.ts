import { analyse } from "chardet";
import iconv from "iconv-lite";

/** The letters beyond ASCII of the languages that each Latin code page serves. The first wins a tie. */
const ALPHABETS: Record<string, string[]> = {
  "windows-1252": ["àâçéèêëîïôùûüœ", "äöüßé", "áéíñóúüàèìòïç", "áâãàçéêíóôõú", "åäöæøé", "áðéíóúýþæö"],
  "windows-1250": ["ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
  "windows-1257": ["āčēģīķļņšūž", "ąčęėįšųūž", "äõöüšž"],
  "windows-1254": ["çğıöşüâî"],
};

/** What a word looks like in the code pages of other scripts. The stricter come first. */
const WORDS: Record<string, RegExp> = {
  "windows-1253": /^(?=[^άέήίόύώΆ-Ώ]*[άέήίόύώΆ-Ώ][^άέήίόύώΆ-Ώ]*$|.{1,3}$)[Ά-Ω]?[ά-ρσ-ώ]+ς?$/,
  "windows-1251": /^(?=.*[аеиоуыэюяєії]|.{1,2}$)[Ѐ-ЯҐ]?[а-џґ]+$/,
  "euc-kr": /^[가-힣]+$/,
  shift_jis: /^[\p{Script=Han}ぁ-ー]+$/u,
};
/** Below this, chardet has seen too little to be believed. */
const CONFIDENT = 50;

/** The likeliest legacy encoding of some lines. chardet knows running prose, and errs on a short list of names. */
export function guessCodePage(sample: Buffer): string {
  const matches = analyse(sample).filter(({ name }) => !name.startsWith("UTF") && iconv.encodingExists(name));
  const fits = (encoding: string, word = /^[^\p{Script=Latin}\p{S}\p{N}\p{C}]+$/u): boolean => {
    const words = iconv.decode(sample, encoding).match(/[A-Za-z\P{ASCII}]+/gu) ?? [];
    const foreign = words.filter((each) => /\P{ASCII}/u.test(each));
    return foreign.filter((each) => each.length > 1 && word.test(each)).length > 0.7 * foreign.length;
  };
  const otherScript =
    matches.find(({ name, confidence }) => confidence >= CONFIDENT && fits(name))?.name ??
    Object.keys(WORDS).find((encoding) => fits(encoding, WORDS[encoding])) ??
    (isGb2312(sample) && fits("gbk") ? "gbk" : undefined) ??
    matches.find(({ name }) => fits(name))?.name;
  if (otherScript !== undefined) return otherScript;
  const pages = Object.keys(ALPHABETS);
  const strays = pages.map((page) => strayCharacters(iconv.decode(sample, page), ALPHABETS[page]));
  return pages[strays.indexOf(Math.min(...strays))];
}

/** Common Chinese characters are pairs of bytes in these ranges. */
function isGb2312(sample: Buffer): boolean {
  return !/[\x80-\xff]/.test(sample.toString("latin1").replaceAll(/[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g, ""));
}

/** How many of its characters the language that fits best does not have. */
function strayCharacters(text: string, alphabets: string[]): number {
  const characters = text.toLowerCase().match(/[^\0-\x7f]/g) ?? [];
  return Math.min(...alphabets.map((letters) => characters.filter((each) => !letters.includes(each)).length));
}
