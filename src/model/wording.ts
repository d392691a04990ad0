import { toKm, type Metres } from "./units.js";

/** A number with thousands separators and at most `decimals` decimals. */
export function formatNumber(value: number, decimals = 0): string {
  return (value + 0).toLocaleString("en-US", { maximumFractionDigits: decimals });
}

/** "1 trip", "2 trips", "2 buses". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export function countOfBuses(count: number): string {
  return countOf(count, "bus", "buses");
}

/** "12.3 km". */
export function formatKm(metres: Metres, decimals = 1): string {
  return `${formatNumber(toKm(metres), decimals)} km`;
}

/** "A", "A and B", "A, B and 7 more". */
export function listOf(names: readonly string[], most = 5): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** "costPerKm" as "cost_per_km". */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
