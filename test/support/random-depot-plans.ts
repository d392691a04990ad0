// Seeded synthetic inputs for the property tests of allocation and expansion.
import type { AllocationInputs } from "../../src/model/allocation.js";
import type { ExpansionInputs } from "../../src/model/expansion.js";
import { entityOf } from "../../src/model/network-data.js";
import { DEFAULT_SETTINGS } from "../../src/model/network.js";
import type { AllocationRuleKind } from "../../src/model/rules.js";
import type { Random } from "../../src/solvers/random.js";
import { rule } from "./depot-plans.js";

export interface Shape {
  buses: number;
  depots: number;
  termini: number;
  /** Places over the buses. */
  spare: number;
  /** Runs are 100 m times a whole number up to this, so a low one makes ties. */
  distances: number;
  /** Bus types with their limits, minimums, missing runs and pins. */
  restricted: boolean;
  timeLimits?: boolean;
  rules?: AllocationRuleKind[];
}

const TYPES = ["single", "double"];
const codes = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, at) => `${prefix}${at + 1}`);

function randomGeography(random: Random, shape: Shape) {
  const sometimes = (share: number) => shape.restricted && random.share() < share;
  const depots = codes("D", shape.depots).map((code) => entityOf("depots", { code, capacity: 0 }));
  for (let place = 0; place < shape.buses + shape.spare; place++) random.pick(depots).capacity!++;
  for (const depot of depots) {
    const capacity = depot.capacity!;
    if (sometimes(0.3)) depot.minBuses = random.integer(0, capacity);
    if (sometimes(0.4)) {
      const places = () => (sometimes(0.6) ? random.integer(capacity >> 1, capacity) : null);
      depot.busTypes = TYPES.filter((_, at) => at === 0 || sometimes(0.7)).map((busType) => ({
        busType,
        places: places(),
      }));
    }
    if (sometimes(0.1)) depot.capacity = null;
  }
  const termini = codes("T", shape.termini).map((code) => entityOf("termini", { code }));
  const run = (from: string, to: string) =>
    entityOf("deadheads", { from, to, metres: 100 * random.integer(0, shape.distances) });
  const deadheads = depots.flatMap((depot) =>
    termini.flatMap(({ code }) => (sometimes(0.04) ? [] : [run(depot.code, code), run(code, depot.code)])),
  );
  const day = () => ({
    from: random.pick(termini).code,
    to: random.pick(termini).code,
    busType: sometimes(0.8) ? random.pick(TYPES) : null,
  });
  const busTypes = TYPES.map((code, at) => entityOf("busTypes", { code, costPerKm: 2 + at }));
  return {
    inputs: { settings: DEFAULT_SETTINGS, timetable: null, depots, termini, deadheads, busTypes },
    day,
    sometimes,
  };
}

export function randomAllocation(random: Random, shape: Shape): AllocationInputs {
  const { inputs, day, sometimes } = randomGeography(random, shape);
  const anyDepot = () => random.pick(inputs.depots).code;
  const schedules = codes("S", shape.buses).map((code) => ({
    code,
    ...day(),
    depot: sometimes(0.1) ? null : anyDepot(),
    pinned: sometimes(0.05),
    tiedDepots: sometimes(0.02) ? [anyDepot()] : [],
    spareRangeMetres: sometimes(0.1) ? 150 * shape.distances : null,
    runTimeLimit:
      shape.timeLimits && sometimes(0.1)
        ? { seconds: 20 * shape.distances, pullOutFactor: 1.5, pullInFactor: 1 }
        : null,
  }));
  const rules = (shape.rules ?? []).map((kind, at) => {
    const named = Array.from({ length: random.integer(2, 4) }, () => random.pick(schedules).code);
    const count = kind.startsWith("AT_") ? random.integer(0, 2) : null;
    return rule(`R${at + 1}`, kind, named, kind === "TOGETHER" ? null : anyDepot(), count);
  });
  return { ...inputs, schedules, rules };
}

/** Its depots hold the buses before growth. */
export function randomExpansion(random: Random, shape: Shape, fixedCosts: boolean): ExpansionInputs {
  const { inputs, day } = randomGeography(random, shape);
  const counted = new Map<string, number>();
  for (let bus = 0; bus < shape.buses; bus++) {
    const key = JSON.stringify(day());
    counted.set(key, (counted.get(key) ?? 0) + 1);
  }
  const depots = inputs.depots.map((depot) => ({
    ...depot,
    capacity: random.share() < 0.3 ? 0 : depot.capacity,
    maxExpansion: random.integer(0, Math.ceil((3 * shape.buses) / shape.depots)),
    costPerPlace: random.integer(0, 3 * shape.distances),
    fixedCost: fixedCosts ? random.integer(0, (3 * shape.distances * shape.buses) / shape.depots) : 0,
  }));
  const scheduleGroups = [...counted].map(([key, buses]) => ({ ...JSON.parse(key), buses }));
  return { ...inputs, depots, scheduleGroups };
}
