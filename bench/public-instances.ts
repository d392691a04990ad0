import { readFileSync } from "node:fs";
import path from "node:path";
import { formatNumber } from "../src/model/wording.js";

export interface PublicInstance {
  name: string;
  file: string;
  trips: number;
  /** The best cost in the literature. */
  best: number;
  timeLimitSeconds: number;
}

/** The public multi-depot instances in a data folder, smallest first. `only` is a list of parts of names. */
export function publicInstances(dataFolder: string, only: string | null = null): PublicInstance[] {
  const { mdvsp } = JSON.parse(readFileSync(path.join(dataFolder, "expected.json"), "utf8"));
  return Object.keys(mdvsp)
    .filter((name) => only === null || only.split(",").some((part) => name.includes(part)))
    .map((name) => {
      const trips = Number(/n(\d+)/.exec(name)?.[1]);
      const file = path.join(dataFolder, "mdvsp", `${name}.inp`);
      return { name, file, trips, best: mdvsp[name].best, timeLimitSeconds: trips > 500 ? 180 : 60 };
    })
    .sort((first, second) => first.trips - second.trips);
}

export const percentAbove = (value: number, reference: number): number =>
  (100 * (value - reference)) / reference;

export const showPercent = (percent: number): string =>
  Number.isFinite(percent) ? `${percent.toFixed(4)}%` : "none";

export const showCost = (cost: number): string => (Number.isFinite(cost) ? formatNumber(cost) : "none");
