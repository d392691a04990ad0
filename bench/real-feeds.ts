import { readFileSync } from "node:fs";
import path from "node:path";

interface Optimum {
  fleet: number;
  deadMetres: number;
}

export interface RealFeed {
  name: string;
  file: string;
  date: string;
  trips: number;
  layover0: Optimum;
  layover5: Optimum;
}

/** The operators' feeds in a data folder, with their reference results. */
export function realFeeds(dataFolder: string): RealFeed[] {
  const { gtfs } = JSON.parse(readFileSync(path.join(dataFolder, "expected.json"), "utf8"));
  return Object.keys(gtfs).map((name) => ({
    name,
    file: path.join(dataFolder, "gtfs", `${name}.zip`),
    ...gtfs[name],
  }));
}
