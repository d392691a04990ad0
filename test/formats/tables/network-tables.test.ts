import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { syntheticCity } from "../../../bench/synthetic/city.js";
import { networkTables } from "../../../src/formats/tables/network-tables.js";
import type { OutputTable } from "../../../src/formats/tables/sheet.js";
import { csvOf } from "../../../src/formats/tables/write-csv.js";
import { workbookOf } from "../../../src/formats/tables/write-workbook.js";
import {
  COLLECTIONS,
  emptyNetworkData,
  entityOf,
  type NetworkData,
} from "../../../src/model/network-data.js";
import { recordsOf, unzip, useFiles } from "../../support/files.js";
import { tryReadNetwork } from "../../support/read-network.js";

const { file, folder } = useFiles();

const WRITERS = {
  CSV: async (tables: OutputTable[]) =>
    folder(Object.fromEntries(tables.map((table) => [`${table.name}.csv`, csvOf(table)]))),
  xlsx: async (tables: OutputTable[]) => file("network.xlsx", await workbookOf(tables)),
};

function networkNamed(text: string): NetworkData {
  return {
    ...emptyNetworkData(),
    busTypes: [entityOf("busTypes", { code: text })],
    depots: [entityOf("depots", { code: text, name: text, busTypes: [{ busType: text, places: 3 }] })],
    routes: [entityOf("routes", { code: text, busTypes: [text] })],
  };
}

function wholeNetwork(): NetworkData {
  const city = syntheticCity({ seed: 1, trips: 120, depots: 3, busTypes: 2 });
  const [from, to] = city.termini.map(({ code }) => code);
  const schedules = city.schedules.slice(0, 2).map(({ code }) => code);
  return {
    ...city,
    deadheads: [
      { from, to, metres: 1234, seconds: 61, source: "OSRM" },
      { from: to, to: from, metres: null, seconds: 7, source: "PLANNER" },
    ],
    demand: [{ route: city.routes[0].code, shift: city.shifts[0].code, passengers: 12.5, tripsPerBus: 2 }],
    layoverRules: [entityOf("layoverRules", { code: "long", terminus: from, seconds: 100, share: 1 / 3 })],
    trafficPeriods: [{ code: "peak", startSeconds: 25_200, endSeconds: 32_401, factor: 1.125 }],
    allocationRules: [
      entityOf("allocationRules", { code: "pair", timetable: city.timetables[0].code, schedules }),
    ],
  };
}

describe.each(Object.entries(WRITERS))("as %s", (_, write) => {
  it("gives every collection and setting back", async () => {
    const data = wholeNetwork();
    const settings = { currency: "€", detourFactor: 1.275, deadheadSpeedKmh: 31 };
    expect(COLLECTIONS.filter((collection) => data[collection].length === 0)).toEqual([]);
    const again = await tryReadNetwork(await write(networkTables(data, { settings })));
    expect([again.problems, again.warnings, again.settings]).toEqual([[], [], settings]);
    expect(again.data).toEqual(data);
  });

  it("gives any text back", async () => {
    const pieces = fc.constantFrom(..."=+-@'\";,|:\\\t\n\r 0.eé<&".split(""), "_x000D_", "depot", "A1");
    const texts = fc
      .string({ unit: pieces, minLength: 1, maxLength: 6 })
      .filter((text) => text === text.trim());
    const comesBack = async (text: string) => {
      const again = await tryReadNetwork(await write(networkTables(networkNamed(text))));
      expect([again.problems, again.data]).toEqual([[], networkNamed(text)]);
    };
    const examples = ["=1+1", "+1", "-1", "@A1", "'=1", "'s-Hertogenbosch", '="007"', "007", "1E5"];
    await fc.assert(fc.asyncProperty(texts, comesBack), {
      seed: 8,
      numRuns: 15,
      examples: examples.map((text) => [text]),
    });
  });
});

it("writes no formula, and leaves negative numbers alone", async () => {
  const table = { name: "t", columns: ["a", "b", "c", "d", "e"], rows: [["=1+1", "+1", "-1", "@A1", -1.5]] };
  expect(recordsOf(csvOf(table))).toEqual([{ a: "'=1+1", b: "'+1", c: "'-1", d: "'@A1", e: "-1.5" }]);
  const sheet = (await unzip(await workbookOf([table])))["xl/worksheets/sheet1.xml"].toString();
  expect(sheet).toMatch(/<c r="A2"[^>]* t="s"/);
  expect(sheet).not.toContain("<f");
});
