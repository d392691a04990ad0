import { expect, it } from "vitest";
import { EXAMPLE_CITY, syntheticCity } from "../../bench/synthetic/city.js";
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { blockOfSchedule, blocksInputsOf } from "../../src/model/blocks-inputs.js";
import { DEFAULT_SETTINGS } from "../../src/model/network.js";
import { blocksOptions } from "../support/blocks-inputs.js";
import { readNetwork } from "../support/read-network.js";

it("makes the city in seeds/", async () => {
  expect(await readNetwork("seeds/city")).toEqual(syntheticCity(EXAMPLE_CITY));
});

it("makes as many trips and depots as asked, with schedules that keep every rule", () => {
  const city = syntheticCity({ seed: 9, trips: 3001, depots: 7, tieTripsToDepots: true });
  expect([city.trips.length, city.depots.length]).toEqual([3001, 7]);
  const inputs = blocksInputsOf(city, DEFAULT_SETTINGS, city.timetables[0]);
  const today = { blocks: city.schedules.map(blockOfSchedule) };
  expect(checkBlocks(inputs, blocksOptions({ minLayoverSeconds: 300 }), today).violations).toEqual([]);
});
