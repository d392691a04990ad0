import type { Geography } from "../model/deadhead-table.js";
import type { Place } from "../model/network.js";

type Properties = Record<string, string | number | boolean | null>;
type Position = [lon: number, lat: number];

export interface PlaceMap extends Pick<Geography, "depots" | "termini"> {
  lines: ({ from: string; to: string } & Properties)[];
}

/** Depots with the coordinates of the terminus where each lies, if it has any. */
export function locatedDepots<Depot extends Place & { terminus: string | null }>(
  depots: Depot[],
  termini: Place[],
): Depot[] {
  const sites = new Map<string | null, Place>(termini.map((terminus) => [terminus.code, terminus]));
  return depots.map((depot) => {
    const site = sites.get(depot.terminus);
    return site === undefined || site.lat === null ? depot : { ...depot, lat: site.lat, lon: site.lon };
  });
}

/** An RFC 7946 feature collection. Lines are straight, and what has no coordinates has a null geometry. */
export function geoJsonOf({ termini, lines, ...map }: PlaceMap): string {
  const depots = locatedDepots(map.depots, termini);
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
