import type { FigurePartsFragment as Figure } from "../generated/api.js";
import { countOf, formatMeasure } from "../text/numbers.js";

const SINGULARS: Record<string, string | undefined> = { buses: "bus", trips: "trip" };

/** A figure that stands alone, so a count names what it counts. */
export function amountOf(value: number, unit: string, currency: string): string {
  const singular = SINGULARS[unit];
  return singular ? countOf(value, singular, unit) : formatMeasure(value, unit, currency);
}

/** Such as "3 buses fewer" or "120 km more". Null with no baseline. */
export function savingOf({ difference, unit }: Figure, currency: string): string | null {
  if (difference === null) return null;
  if (difference === 0) return "No saving";
  const direction = difference > 0 ? "more" : unit in SINGULARS ? "fewer" : "less";
  return `${amountOf(Math.abs(difference), unit, currency)} ${direction}`;
}
