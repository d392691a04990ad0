import { quote } from "../input/refusal.js";
import type { Feed, FeedRow } from "./feed.js";

export interface Point {
  lat: number;
  lon: number;
}

export interface FeedStop {
  id: string;
  name: string | null;
  point: Point | null;
  parent: string;
  row: number;
}

/** Null unless both are there and on the globe. Feeds write 0, 0 for a place that they do not know. */
export function pointIn(row: FeedRow, latColumn: string, lonColumn: string): Point | null {
  const [lat, lon] = [row.number(latColumn), row.number(lonColumn)];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0) ? { lat, lon } : null;
}

export async function readStops(feed: Feed): Promise<Map<string, FeedStop>> {
  const stops = new Map<string, FeedStop>();
  await feed.each("stops.txt", (row) => {
    const id = row.get("stop_id");
    if (id === "") return;
    const point = pointIn(row, "stop_lat", "stop_lon");
    const earlier = stops.get(id);
    if (earlier === undefined) {
      const name = row.get("stop_name") || null;
      stops.set(id, { id, name, point, parent: row.get("parent_station"), row: row.row });
    } else if (earlier.point?.lat !== point?.lat || earlier.point?.lon !== point?.lon) {
      const message = `Stop ${quote(id)} is also in row ${earlier.row}, at another place. That row is used.`;
      feed.reading.warn("repeated stops", row.at("stop_id"), message);
    }
  });
  return stops;
}

/** Adds the terminus of each stop to the batch, once, and gives its code. */
export function terminusAdder(feed: Feed, stops: Map<string, FeedStop>): (stop: FeedStop) => string {
  const file = feed.fileName("stops.txt");
  const added = new Set<FeedStop>();
  return (stop) => {
    const terminus = stops.get(stop.parent) ?? stop;
    if (added.has(terminus)) return terminus.id;
    added.add(terminus);
    const position = { file, row: terminus.row };
    if (stop.parent !== "" && !stops.has(stop.parent)) {
      const message = `There is no station ${quote(stop.parent)}, so the stop is its own terminus.`;
      feed.reading.warn(
        "unknown stations",
        { ...position, column: "parent_station", value: stop.parent },
        message,
      );
    }
    const point = terminus.point ?? stop.point;
    if (point === null) {
      feed.reading.warn(
        "termini without coordinates",
        { ...position, column: "stop_lat" },
        `Terminus ${quote(terminus.id)} has no usable coordinates, so no bus can run empty to or from it. ` +
          "Give them in a termini table, or give its deadheads.",
      );
    }
    // Coordinates that a planner has supplied outlive the next import of the feed.
    feed.reading.add("termini", { code: terminus.id, name: terminus.name, ...point }, position);
    return terminus.id;
  };
}
