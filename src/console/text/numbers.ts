// Numbers as people read them. The console's words are English, and so are its separators.
const NONE = "–";

export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value == null) return NONE;
  const text = value.toLocaleString("en-GB", { maximumFractionDigits: decimals, signDisplay: "negative" });
  return text.replace("-", "−");
}

/** With fewer decimals the larger it is. */
export function formatAmount(value: number | null | undefined): string {
  const size = Math.abs(value ?? 0);
  return formatNumber(value, size >= 100 ? 0 : size >= 1 ? 1 : 2);
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export function formatShare(share: number | null | undefined, decimals = 0): string {
  return share == null ? NONE : `${formatNumber(100 * share, decimals)}%`;
}

const SYMBOLS: Record<string, string> = { km: " km", hours: " h", minutes: " min", percent: "%" };

/** `unit` is a `FigurePair`'s. A count has no symbol, since its label says what is counted. */
export function formatMeasure(value: number | null | undefined, unit: string, currency = ""): string {
  if (value == null) return NONE;
  const symbol = unit === "money" ? ` ${currency}` : (SYMBOLS[unit] ?? "");
  return `${formatAmount(value)}${symbol}`.trim();
}

export function formatChange(value: number | null | undefined, unit: string, currency = ""): string {
  if (value === 0) return "no change";
  const text =
    unit === "percent" && value ? `${formatAmount(value)} points` : formatMeasure(value, unit, currency);
  return (value ?? 0) > 0 ? `+${text}` : text;
}
