import { locatedDepots, type Geography } from "../model/deadhead-table.js";
import type { Place } from "../model/network.js";

type Properties = Record<string, string | number | boolean | null>;
type Position = [lon: number, lat: number];

export interface PlaceMap extends Pick<Geography, "depots" | "termini"> {
  lines: ({ from: string; to: string } & Properties)[];
}

/** An RFC 7946 feature collection. Lines are straight, and what has no coordinates has a null geometry. */
export function geoJsonOf(map: PlaceMap): string {
  const { termini, lines } = map;
  const depots = locatedDepots(map);
  const positions = new Map<string, Position>();
  for (const { code, lat, lon } of [...termini, ...depots]) {
    if (lat !== null && lon !== null) positions.set(code, [lon, lat]);
  }
  const point = ({ code, name }: Place, properties: Properties): object => {
    const coordinates = positions.get(code);
    return feature(coordinates && { type: "Point", coordinates }, { ...properties, code, name });
  };
  const features = [
    ...depots.map((depot) => point(depot, { type: "depot", capacity: depot.capacity })),
    ...termini.map((terminus) => point(terminus, { type: "terminus" })),
    ...lines.map((line) => {
      const coordinates = [positions.get(line.from), positions.get(line.to)];
      const geometry = coordinates.includes(undefined) ? undefined : { type: "LineString", coordinates };
      return feature(geometry, { type: "deadhead", ...line });
    }),
  ];
  return JSON.stringify({ type: "FeatureCollection", features });
}

function feature(geometry: object | undefined, properties: Properties): object {
  return { type: "Feature", geometry: geometry ?? null, properties };
}
