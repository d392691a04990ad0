// The rules that count buses.
import type { Depot } from "../../model/network.js";
import { countOfBuses, formatNumber } from "../../model/wording.js";
import { subject } from "../violation-log.js";
import type { ResolvedBlock } from "./resolve-blocks.js";
import type { Rulebook } from "./rulebook.js";

export function checkFleet(rules: Rulebook, blocks: ResolvedBlock[]): void {
  const { inputs, options, log } = rules;
  if (options.fleet !== null && blocks.length !== options.fleet) {
    log.add(
      "FLEET_SIZE",
      `The plan has ${countOfBuses(blocks.length)}, and must have ${formatNumber(options.fleet)}.`,
    );
  }
  for (const depot of inputs.depots) {
    checkDepotPlaces(
      rules,
      depot,
      blocks.filter((block) => block.depot === depot),
    );
  }
  for (const busType of inputs.busTypes) {
    const used = blocks.filter((block) => block.busType === busType).length;
    if (busType.available === null || used <= busType.available) continue;
    const message = `The plan uses ${countOfBuses(used)} of type ${busType.code}, and the fleet has ${formatNumber(busType.available)}.`;
    log.add("BUS_TYPE_UNAVAILABLE", message, subject("BUS_TYPE", busType));
  }
}

function checkDepotPlaces({ log }: Rulebook, depot: Depot, housed: ResolvedBlock[]): void {
  const about = subject("DEPOT", depot);
  const has = `Depot ${depot.code} has ${countOfBuses(housed.length)}`;
  if (depot.capacity !== null && housed.length > depot.capacity) {
    log.add("DEPOT_OVER_CAPACITY", `${has}, and room for ${formatNumber(depot.capacity)}.`, about);
  }
  if (housed.length < depot.minBuses) {
    log.add("DEPOT_UNDER_MINIMUM", `${has}, and must have at least ${formatNumber(depot.minBuses)}.`, about);
  }
  for (const { busType, places } of depot.busTypes) {
    const used = housed.filter((block) => block.busType?.code === busType).length;
    if (places === null || used <= places) continue;
    const message = `Depot ${depot.code} has ${countOfBuses(used)} of type ${busType}, and room for ${formatNumber(places)}.`;
    log.add("DEPOT_BUS_TYPE", message, about, subject("BUS_TYPE", { code: busType }));
  }
}
