// Synthetic timetables in the manner of the public multi-depot instances: long trips between scattered places.
import { entityOf } from "../../src/model/network-data.js";
import { Random } from "../../src/solvers/random.js";
import { blocksInputs } from "./blocks-inputs.js";

export function scatteredTrips(seed: number, tripCount: number, depotCount: number) {
  const random = new Random(seed);
  const somewhere = () => ({ lat: random.between(0, 0.3), lon: random.between(0, 0.3) });
  const termini = Array.from({ length: tripCount }, (_, index) =>
    entityOf("termini", { code: `P${index}`, ...somewhere() }),
  );
  const trips = termini.map(({ code: from }, index) => {
    const departsSeconds = 60 * random.integer(300, 1200);
    const minutes = random.integer(30, 200);
    const arrivesSeconds = departsSeconds + 60 * minutes;
    const to = random.pick(termini).code;
    return entityOf("trips", {
      code: `t${index}`,
      from,
      to,
      departsSeconds,
      arrivesSeconds,
      metres: 300 * minutes,
    });
  });
  const capacity = Math.ceil((0.45 * tripCount) / depotCount);
  const depots = Array.from({ length: depotCount }, (_, index) =>
    entityOf("depots", { code: `D${index}`, capacity, ...somewhere() }),
  );
  const busTypes = [entityOf("busTypes", { code: "bus", fixedCost: 200, costPerKm: 1 })];
  return blocksInputs({ trips, termini, depots, busTypes });
}
