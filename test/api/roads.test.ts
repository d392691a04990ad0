import { expect, it } from "vitest";
import { toGlobalId } from "../../src/model/global-id.js";
import { requestRoads } from "../../src/planning/roads/request-roads.js";
import { readSettings } from "../../src/planning/settings.js";
import { readEntities } from "../../src/store/network/read-entities.js";
import { storeNetwork, type PartialData } from "../support/networks.js";
import { LATITUDES, useOsrmMock } from "../support/osrm-mock.js";
import { useServer } from "../support/server.js";

const mock = await useOsrmMock();
const server = await useServer({ osrmUrl: mock.url });
const { services } = server;

const MEASURE = `mutation ($input: DeadheadsMeasureInput!) {
  deadheadsMeasure(input: $input) {
    userErrors { field }
    job { state reason deadheadsReport {
      added updated unchanged kept unjoinedCount unjoined { fromCode toCode } unroutablePlaces { code cause metresFromRoad }
    } }
  }
}`;

// In the mock's world 0.01° is 1,000 m eastward and 1,100 m westward, at 10 m/s.
const place = (code: string, lon: number, lat = LATITUDES.onRoad) => ({ code, lat, lon });

async function networkOf(data: PartialData) {
  const { id, name } = await storeNetwork(services, data);
  return {
    id,
    name,
    async measure(input = {}) {
      const variables = { input: { networkId: toGlobalId("Network", id), waitSeconds: 120, ...input } };
      return (await server.data(MEASURE, variables)).deadheadsMeasure;
    },
    async deadheads() {
      const entries = await readEntities(services.database.prisma, id, "deadheads");
      return entries
        .map(({ from, to, metres, seconds, source }) => `${from}>${to} ${metres} ${seconds} ${source}`)
        .sort();
    },
  };
}

it("fills the deadheads, keeps a planner's both ways, and later updates only its own", async () => {
  const network = await networkOf({
    termini: [place("A", 0), place("B", 0.01)],
    depots: [place("D", 0.03), { code: "AtB", terminus: "B" }],
    deadheads: [{ from: "A", to: "B", metres: 5, seconds: 6 }],
  });
  expect((await network.measure()).job.deadheadsReport).toMatchObject({
    added: 4,
    kept: 2,
    unroutablePlaces: [],
  });
  expect(await network.deadheads()).toEqual([
    "A>B 5 6 PLANNER",
    "A>D 3000 300 OSRM",
    "B>D 2000 200 OSRM",
    "D>A 3300 330 OSRM",
    "D>B 2200 220 OSRM",
  ]);
  expect((await network.measure({ durationFactor: 1.1 })).job.deadheadsReport).toMatchObject({
    added: 0,
    updated: 4,
  });
  expect((await network.deadheads()).slice(0, 2)).toEqual(["A>B 5 6 PLANNER", "A>D 3000 330 OSRM"]);
});

it("reports what cannot be routed", async () => {
  const { unsnappable, farFromRoad, island } = LATITUDES;
  const termini = [
    place("A", 0),
    place("B", 1),
    place("Sea", 2, unsnappable),
    place("Field", 3, farFromRoad),
  ];
  const network = await networkOf({ termini: [...termini, place("Isle", 4, island), { code: "Nowhere" }] });
  const report = (await network.measure()).job.deadheadsReport;
  expect(report).toMatchObject({ added: 2, unjoinedCount: 4 });
  expect(report.unjoined[0]).toEqual({ fromCode: "A", toCode: "Isle" });
  expect(report.unroutablePlaces).toEqual([
    { code: "Nowhere", cause: "NO_COORDINATES", metresFromRoad: null },
    { code: "Sea", cause: "OFF_ROAD", metresFromRoad: null },
    { code: "Field", cause: "OFF_ROAD", metresFromRoad: 900 },
  ]);
});

it("writes nothing for a place that is moved while the server is asked", async () => {
  const network = await networkOf({ termini: [place("A", 0), place("B", 0.01), place("C", 0.02)] });
  mock.faults = [
    async (response) => {
      await storeNetwork(services, { termini: [place("C", 0.5)] }, network.name);
      response.writeHead(400).end('{"code":"TooBig"}');
    },
  ];
  await network.measure();
  expect(await network.deadheads()).toEqual(["A>B 1000 100 OSRM", "B>A 1100 110 OSRM"]);
});

it("fails with the cause, and changes nothing", async () => {
  const network = await networkOf({ termini: [place("A", 0), place("B", 1, LATITUDES.farFromRoad)] });
  expect((await network.measure()).job).toMatchObject({
    state: "FAILED",
    reason: expect.stringContaining("joins none"),
  });
  expect((await network.measure({ durationFactor: 0 })).userErrors).toEqual([
    { field: ["input", "durationFactor"] },
  ]);
  expect(await network.deadheads()).toEqual([]);
});

it("has no server unless an admin sets one", async () => {
  const { id: networkId } = await networkOf({});
  await expect(
    requestRoads({ ...services, settings: readSettings({}) }, server.actor, { networkId }),
  ).rejects.toThrow("No road server is set");
});
