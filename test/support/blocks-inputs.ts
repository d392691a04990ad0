import { DEFAULT_BLOCKS_OPTIONS, type BlocksInputs, type BlocksOptions } from "../../src/model/blocks.js";
import { BLANK, entityOf } from "../../src/model/network-data.js";
import { DEFAULT_SETTINGS, type Trip } from "../../src/model/network.js";

/** "08:05" or "08:05:30" in seconds. */
export function at(clock: string) {
  const [hours, minutes, seconds = 0] = clock.split(":").map(Number);
  return hours * 3600 + minutes * 60 + seconds;
}

export function trip(
  code: string,
  from: string,
  departs: string,
  to: string,
  arrives: string,
  more: Partial<Trip> = {},
) {
  return entityOf("trips", {
    code,
    from,
    departsSeconds: at(departs),
    to,
    arrivesSeconds: at(arrives),
    ...more,
  });
}

/** Inputs with nothing but what is given; the termini default to those that the trips name. */
export function blocksInputs(given: Partial<BlocksInputs>): BlocksInputs {
  const trips = given.trips ?? [];
  const named = new Set(trips.flatMap(({ from, to }) => [from, to]));
  return {
    settings: DEFAULT_SETTINGS,
    timetable: BLANK.timetables,
    termini: [...named].map((code) => entityOf("termini", { code })),
    depots: [],
    deadheads: [],
    busTypes: [],
    layoverRules: [],
    trafficPeriods: [],
    lockedBlocks: [],
    nearBlocks: null,
    ...given,
    trips,
  };
}

export function blocksOptions(given: Partial<BlocksOptions> = {}): BlocksOptions {
  return { ...DEFAULT_BLOCKS_OPTIONS, ...given };
}
