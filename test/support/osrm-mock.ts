// A loopback stand-in for OSRM's table service, with the replies that its documentation gives.
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeEach } from "vitest";

/** In its world every road runs along the equator, and the latitude says what kind of place a point is. */
export const LATITUDES = { onRoad: 0, unsnappable: 1, farFromRoad: 2, island: 3, negative: 4 };

/** 100 km for each degree eastward, and 110 km westward; a bus drives at 10 m/s. */
function metresBetween([fromLon, fromLat]: number[], [toLon, toLat]: number[]) {
  if (fromLon === toLon) return 0;
  if ([fromLat, toLat].includes(LATITUDES.island)) return null;
  if (toLat === LATITUDES.negative) return -5;
  return Math.round(toLon > fromLon ? (toLon - fromLon) * 100_000 : (fromLon - toLon) * 110_000);
}

function answer(url: URL, maxTableSize: number): [number, object] {
  const path = /^\/table\/v1\/driving\/([-\d.,;]+)$/.exec(url.pathname);
  const points = path?.[1].split(";").map((pair) => pair.split(",").map(Number)) ?? [];
  if (points.length < 2) return [400, { code: "InvalidUrl", message: "URL string malformed" }];
  const [sources, destinations] = ["sources", "destinations"].map(
    (name) =>
      url.searchParams
        .get(name)
        ?.split(";")
        .map((index) => points[+index]) ?? points,
  );
  if (sources.length * destinations.length > maxTableSize ** 2) return [400, { code: "TooBig" }];
  if (points.some(([, lat]) => lat === LATITUDES.unsnappable)) return [400, { code: "NoSegment" }];
  const distances = sources.map((from) => destinations.map((to) => metresBetween(from, to)));
  const waypoint = (location: number[]) => ({
    location,
    distance: location[1] === LATITUDES.farFromRoad ? 900.4 : 4,
  });
  const table = {
    code: "Ok",
    durations: distances.map((row) => row.map((metres) => metres && metres / 10)),
    sources: sources.map(waypoint),
    destinations: destinations.map(waypoint),
  };
  return [200, url.searchParams.get("annotations")?.includes("distance") ? { ...table, distances } : table];
}

export async function useOsrmMock() {
  const fresh = () => ({
    maxTableSize: 100,
    requests: [] as URL[],
    /** Each takes the place of one reply. */
    faults: [] as ((response: ServerResponse) => void)[],
  });
  const mock = { url: "", ...fresh() };
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? "", mock.url);
    mock.requests.push(url);
    const fault = mock.faults.shift();
    if (fault !== undefined) return fault(response);
    const [status, body] = answer(url, mock.maxTableSize);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  mock.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  beforeEach(() => void Object.assign(mock, fresh()));
  afterAll(() => void server.close().closeAllConnections());
  return mock;
}
