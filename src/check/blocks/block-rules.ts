// The rules that concern one block as a whole.
import type { BlockFigures } from "../../model/blocks-figures.js";
import { toKm } from "../../model/units.js";
import { formatNumber, listOf } from "../../model/wording.js";
import { subject } from "../violation-log.js";
import { formatDuration } from "./duration.js";
import type { ResolvedBlock } from "./resolve-blocks.js";
import type { Rulebook } from "./rulebook.js";

export function checkDepot({ inputs, log }: Rulebook, block: ResolvedBlock): void {
  const { code, given, depot, busType } = block;
  const about = subject("BLOCK", block);
  if (given.depot === null && inputs.depots.length > 0) {
    log.add("DEPOT_MISSING", `Block ${code} has no depot.`, about);
  } else if (given.depot === null && block.maintenanceAfter !== null) {
    log.add("DEPOT_MISSING", `Block ${code} goes for maintenance, but the network has no depot.`, about);
  }
  if (depot === null) return;
  const housed = depot.busTypes.map((entry) => entry.busType);
  if (busType !== null && housed.length > 0 && !housed.includes(busType.code)) {
    const message = `Block ${code} has bus type ${busType.code}, but depot ${depot.code} takes only ${listOf(housed)}.`;
    log.add("DEPOT_BUS_TYPE", message, about, subject("DEPOT", depot));
  }
  for (const { trip } of block.trips) {
    if (trip.depot === null || trip.depot === depot.code) continue;
    const message = `Trip ${trip.code} is tied to depot ${trip.depot}, but block ${code} is from depot ${depot.code}.`;
    log.add("TRIP_DEPOT", message, subject("TRIP", trip), about);
  }
}

export function checkBusType({ inputs, log }: Rulebook, block: ResolvedBlock): void {
  const { code, given, busType } = block;
  if (given.busType === null && inputs.busTypes.length > 0) {
    log.add("TRIP_BUS_TYPE", `Block ${code} has no bus type.`, subject("BLOCK", block));
  }
  if (busType === null) return;
  for (const { trip } of block.trips) {
    if (trip.busTypes.length === 0 || trip.busTypes.includes(busType.code)) continue;
    const message = `Trip ${trip.code} takes only ${listOf(trip.busTypes)}, but block ${code} has bus type ${busType.code}.`;
    log.add("TRIP_BUS_TYPE", message, subject("TRIP", trip), subject("BLOCK", block));
  }
}

export function checkSpread({ options, log }: Rulebook, figures: BlockFigures): void {
  const spread = figures.endSeconds - figures.startSeconds;
  if (options.maxSpreadSeconds === null || spread <= options.maxSpreadSeconds) return;
  const message = `Block ${figures.code} lasts ${formatDuration(spread)}, and the most allowed is ${formatDuration(options.maxSpreadSeconds)}.`;
  log.add("SPREAD_TOO_LONG", message, subject("BLOCK", figures));
}

export function checkRange({ log }: Rulebook, { busType }: ResolvedBlock, figures: BlockFigures): void {
  const metres = figures.serviceMetres + figures.deadMetres;
  if (busType?.rangeMetres == null || metres <= busType.rangeMetres) return;
  const [driven, range] = [metres, busType.rangeMetres].map((each) => formatNumber(toKm(each), 3));
  const message = `Block ${figures.code} runs ${driven} km, and bus type ${busType.code} has a range of ${range} km.`;
  log.add("RANGE_EXCEEDED", message, subject("BLOCK", figures), subject("BUS_TYPE", busType));
}
