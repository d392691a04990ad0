import type { ServerResponse } from "node:http";
import { expect, it } from "vitest";
import { measureRoads } from "../../../src/formats/osrm/measure-roads.js";
import type { OsrmServer } from "../../../src/formats/osrm/table-request.js";
import { LATITUDES, useOsrmMock } from "../../support/osrm-mock.js";

const mock = await useOsrmMock();
const { onRoad, unsnappable, farFromRoad, island, negative } = LATITUDES;

/** Point i lies 0.01° east of point i − 1. */
function measure(
  latitudes: number[],
  server: Partial<OsrmServer> = {},
  signal = new AbortController().signal,
) {
  const points = latitudes.map((lat, at) => ({ code: String(at), lat, lon: at / 100 }));
  const settings = {
    url: mock.url,
    profile: "driving",
    tableSize: 100,
    timeoutSeconds: 60,
    retrySeconds: [0, 0],
  };
  return measureRoads({ ...settings, ...server }, points, {
    maxSnapMetres: 250,
    signal,
    onProgress: () => {},
  });
}

const status =
  (code: number, headers = {}) =>
  (response: ServerResponse) =>
    void response.writeHead(code, headers).end("Sorry");

it.each([
  ["one tile", 100, 100, 1],
  ["tiles of the size that was set", 3, 3, 9],
  ["smaller tiles, where the server's limit is lower", 100, 2, undefined],
])("measures each way of each pair in %s", async (_, tableSize, maxTableSize, requests) => {
  mock.maxTableSize = maxTableSize;
  const { runs, offRoad, unjoined } = await measure(Array(7).fill(onRoad), { tableSize });
  expect(new Set(runs.map(({ from, to }) => `${from}>${to}`)).size).toBe(42);
  expect([runs.length, offRoad.size, unjoined]).toEqual([42, 0, []]);
  for (const { from, to, metres, seconds } of runs) {
    expect(metres).toBe(+to > +from ? (+to - +from) * 1000 : (+from - +to) * 1100);
    expect(seconds).toBe(metres / 10);
  }
  if (requests !== undefined) expect(mock.requests).toHaveLength(requests);
});

it.each([100, 2])(
  "reports the points that cannot be routed, and measures the rest, in tiles of %i",
  async (tableSize) => {
    const { runs, offRoad } = await measure([unsnappable, onRoad, farFromRoad, onRoad, unsnappable], {
      tableSize,
    });
    expect(Object.fromEntries(offRoad)).toEqual({ 0: null, 2: 900, 4: null });
    expect(runs.map(({ from, to }) => from + to).sort()).toEqual(["13", "31"]);
  },
);

it("takes neither a null nor a negative cell for a distance", async () => {
  const { runs, unjoined } = await measure([onRoad, island, negative]);
  expect(runs).toEqual([{ from: "2", to: "0", metres: 2200, seconds: 220 }]);
  expect(unjoined).toHaveLength(5);
});

it("tries again after a server's error and a dropped connection", async () => {
  mock.faults = [status(503), (response) => response.destroy()];
  expect((await measure([onRoad, onRoad])).runs).toHaveLength(2);
});

it("gives up on a server that stays silent or busy", async () => {
  mock.faults = [() => {}];
  await expect(measure([onRoad, onRoad], { timeoutSeconds: 0.05, retrySeconds: [] })).rejects.toThrow(
    "no answer in 0.05 s",
  );
  mock.faults = Array(4).fill(status(429));
  await expect(measure([onRoad, onRoad], { url: `${mock.url}?key=secret` })).rejects.toThrow(
    /^The road server failed 3 times \(HTTP 429\)/,
  );
  expect(mock.requests.at(-1)?.searchParams.get("key")).toBe("secret");
});

it("names a wrong setting, and follows no redirect", async () => {
  await expect(measure([onRoad, onRoad], { profile: "bus" })).rejects.toThrow(
    /InvalidUrl.*BLOCKYARD_OSRM_PROFILE/,
  );
  mock.faults = [status(302, { location: `${mock.url}/elsewhere` })];
  await expect(measure([onRoad, onRoad])).rejects.toThrow("HTTP 302");
  expect(mock.requests).toHaveLength(2);
});

it("stops when it is told to", async () => {
  const controller = new AbortController();
  mock.faults = [() => controller.abort(new Error("Cancelled"))];
  await expect(measure([onRoad, onRoad], {}, controller.signal)).rejects.toThrow("Cancelled");
});
