import { quote } from "../input/refusal.js";
import type { Feed } from "./feed.js";

export interface FeedRoute {
  id: string;
  name: string | null;
  agency: string;
  routeType: number;
  /** Null for other modes. */
  busType: string | null;
  row: number;
}

const OTHER_MODES: Record<number, string> = {
  0: "tram",
  1: "metro",
  2: "rail",
  4: "ferry",
  5: "cable tram",
  6: "aerial lift",
  7: "funicular",
  12: "monorail",
  900: "tram",
};

export function modeName(routeType: number): string {
  return OTHER_MODES[routeType] ?? `route type ${routeType}`;
}

function busTypeOf(routeType: number): string | null {
  const family = Math.floor(routeType / 100);
  if (routeType === 3 || family === 2 || family === 7) return "bus";
  return routeType === 11 || family === 8 ? "trolleybus" : null;
}

export async function readRoutes(feed: Feed): Promise<Map<string, FeedRoute>> {
  const routes = new Map<string, FeedRoute>();
  await feed.each("routes.txt", (row) => {
    const id = row.get("route_id");
    const routeType = row.number("route_type");
    const earlier = routes.get(id);
    if (!Number.isInteger(routeType)) {
      feed.reading.problem(
        row.at("route_type"),
        `${quote(row.get("route_type"))} is not a route type. A bus is 3.`,
      );
    } else if (earlier !== undefined && earlier.busType !== busTypeOf(routeType)) {
      feed.reading.problem(
        row.at("route_id"),
        `Route ${quote(id)} is also in row ${earlier.row}, with another mode.`,
      );
    }
    const name = `${row.get("route_short_name")} ${row.get("route_long_name")}`.trim() || null;
    routes.set(
      id,
      earlier ?? {
        id,
        name,
        agency: row.get("agency_id"),
        routeType,
        busType: busTypeOf(routeType),
        row: row.row,
      },
    );
  });
  return routes;
}
