// A synthetic intercity corporation like that of Ankolekar, Patel and Saha: independent depots, long trips, and
// buses that sleep wherever their day ends.
import { DEFAULT_SETTINGS, type Trip } from "../../src/model/network.js";
import { blocksInputsOf } from "../../src/model/blocks-inputs.js";
import type { BlocksInputs } from "../../src/model/blocks.js";
import { BLANK, emptyNetworkData, entityOf } from "../../src/model/network-data.js";
import { Random } from "../../src/solvers/random.js";

export interface CorporationShape {
  seed: number;
  depots: number;
  /** An even number, since each trip has its return. */
  trips: number;
  /** Without them there are no deadheads, as in the paper. */
  coordinates?: boolean;
}

const TOWNS_PER_DEPOT = 12;
/** The first is the depot's own town. The others have routes that never come there. */
const HUBS = [0, 0, 0, 1, 2];
const [FIRST_DEPARTURE, LAST_DEPARTURE] = [5 * 60, 22 * 60];
const DEGREES_PER_MINUTE = 0.003;

export function syntheticCorporation({
  seed,
  depots,
  trips,
  coordinates = false,
}: CorporationShape): BlocksInputs {
  const random = new Random(seed);
  const data = emptyNetworkData();
  for (let index = 0; index < depots; index++) {
    const depot = `D${index + 1}`;
    const towns = Array.from({ length: TOWNS_PER_DEPOT }, (_, town) => ({
      code: `${depot}-T${town + 1}`,
      north: town === 0 ? 0 : random.between(-130, 130),
      east: town === 0 ? 0 : random.between(-130, 130),
    }));
    for (const { code, north, east } of towns) {
      const position = { lat: 20 + north * DEGREES_PER_MINUTE, lon: index + east * DEGREES_PER_MINUTE };
      data.termini.push(entityOf("termini", { code, ...(coordinates ? position : {}) }));
    }
    data.depots.push(entityOf("depots", { code: depot, terminus: towns[0].code }));
    while (data.trips.length < (trips * (index + 1)) / depots) {
      const hub = towns[random.pick(HUBS)];
      const town = random.pick(towns.filter((other) => other !== hub));
      const minutes = 20 + Math.round(Math.hypot(hub.north - town.north, hub.east - town.east));
      data.trips.push(...outAndBack(random, data.trips.length, depot, [hub.code, town.code], minutes));
    }
  }
  return blocksInputsOf(data, DEFAULT_SETTINGS, BLANK.timetables);
}

/** A bus that arrives too late to come back stays the night, and returns in the early morning. */
function outAndBack(random: Random, serial: number, depot: string, ends: string[], minutes: number): Trip[] {
  const out = random.integer(FIRST_DEPARTURE, LAST_DEPARTURE);
  const turned = out + minutes + random.integer(5, 60);
  const back =
    turned <= LAST_DEPARTURE - 120 ? turned : random.integer(FIRST_DEPARTURE, FIRST_DEPARTURE + 150);
  return [out, back].map((departs, leg) =>
    entityOf("trips", {
      code: String(serial + leg + 1),
      from: ends[leg],
      to: ends[1 - leg],
      departsSeconds: departs * 60,
      arrivesSeconds: (departs + minutes) * 60,
      route: ends.toSorted().join("/"),
      depot,
    }),
  );
}
