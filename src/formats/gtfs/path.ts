import { greatCircleMetres } from "../../model/deadhead-table.js";
import type { Metres } from "../../model/units.js";
import type { Feed } from "./feed.js";
import { pointIn, type Point } from "./stops.js";

/** A line through numbered points, which may come in any order. */
export class Path {
  private readonly sequences: number[] = [];
  private readonly points: Point[] = [];

  add(sequence: number, point: Point): void {
    this.sequences.push(sequence);
    this.points.push(point);
  }

  metres(): number {
    const order = [...this.sequences.keys()].sort((a, b) => this.sequences[a] - this.sequences[b]);
    let metres = 0;
    for (let step = 1; step < order.length; step++) {
      const [from, to] = [this.points[order[step - 1]], this.points[order[step]]];
      metres += greatCircleMetres(from.lat, from.lon, to.lat, to.lon);
    }
    return metres;
  }
}

/** Lengths come from coordinates, because `shape_dist_traveled` has no fixed unit. */
export async function measureShapes(feed: Feed, wanted: string[]): Promise<Map<string, number>> {
  const paths = new Map([...new Set(wanted)].filter(Boolean).map((shape) => [shape, new Path()]));
  if (paths.size === 0) return new Map();
  await feed.each("shapes.txt", (row) => {
    const path = paths.get(row.get("shape_id"));
    if (path === undefined) return;
    const point = pointIn(row, "shape_pt_lat", "shape_pt_lon");
    const sequence = row.number("shape_pt_sequence");
    if (point !== null && Number.isFinite(sequence)) path.add(sequence, point);
  });
  return new Map([...paths].map(([shape, path]) => [shape, path.metres()]));
}

/** The shape's length, unless the stops show that the trip runs only part of it, or another line. */
export function tripMetres(stops: Path, shapeMetres = 0): Metres | null {
  const stopToStop = stops.metres();
  const fits = shapeMetres >= 0.9 * stopToStop && (shapeMetres <= 2 * stopToStop || stopToStop === 0);
  return Math.round(fits ? shapeMetres : stopToStop) || null;
}
