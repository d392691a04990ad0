// Numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1'234.5 and 6,30,000.
import type { DecimalMark } from "../read-options.js";

const FORMS: Record<DecimalMark, RegExp> = {
  point:
    /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '])(\d{3}\2)*\d{3}|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '])(\d{3}\2)*\d{3})(,\d+)?(e[+-]?\d+)?$/i,
};
const LONGEST_NUMBER = 64;

/** The value under each decimal mark; null where the text is no number under it. */
type Readings = Record<DecimalMark, number | null>;

export function readingsOf(text: string): Readings {
  if (/^-?\d{1,15}$/.test(text)) return { point: Number(text) + 0, comma: Number(text) + 0 };
  if (text.length > LONGEST_NUMBER) return { point: null, comma: null };
  const plain = text.normalize("NFKC").replace("−", "-").replaceAll("’", "'").replaceAll(/\s/g, " ");
  return {
    point: FORMS.point.test(plain) ? Number(plain.replaceAll(/[, ']/g, "")) : null,
    comma: FORMS.comma.test(plain) ? Number(plain.replaceAll(/[. ']/g, "").replace(",", ".")) : null,
  };
}

/** The one decimal mark that the unambiguous numbers among these use; null if they show none, or both. */
export function decimalMarkOf(texts: Iterable<string>): DecimalMark | null {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    const { point, comma } = readingsOf(text);
    if ((point === null) !== (comma === null)) marks.add(point === null ? "comma" : "point");
  }
  return marks.size === 1 ? [...marks][0] : null;
}
