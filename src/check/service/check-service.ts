import { cellKey, demandCells, isCircular, shiftSeconds } from "../../model/service-demand.js";
import type {
  ServiceFigures,
  ServiceInputs,
  ServiceOptions,
  ServiceRule,
  ServiceSolution,
  ServiceVerdict,
} from "../../model/service.js";
import { roundUp, toMinutes } from "../../model/units.js";
import { countOf, countOfBuses, formatNumber, listOf } from "../../model/wording.js";
import { ViolationLog, subject } from "../violation-log.js";
import { measureService, type ServedCell } from "./measure-service.js";

type Log = ViolationLog<ServiceRule>;

/** More than a route could run in a shift, and little enough for every total to stay exact. */
const LARGEST_COUNT = 1_000_000;

/** Verifies and measures anyone's service. However wrong it is, the answer is a verdict. */
export function checkService(
  inputs: ServiceInputs,
  options: ServiceOptions,
  solution: ServiceSolution,
): ServiceVerdict {
  const log: Log = new ViolationLog();
  const cells = placeServices(log, inputs, solution);
  const figures = measureService(inputs, options, cells);
  cells.forEach((cell, index) => checkCell(log, options, cell, figures.cells[index]));
  checkFleet(log, inputs, options, figures);
  const objective = options.objective === "trips" ? figures.trips : figures.cost;
  return { violations: log.violations(), objective, figures };
}

/** A service that cannot be placed is reported and left out. */
function placeServices(log: Log, inputs: ServiceInputs, { services }: ServiceSolution): ServedCell[] {
  const cells = demandCells(inputs).map((cell): ServedCell => ({ ...cell, services: [] }));
  const cellsByKey = new Map(cells.map((cell) => [cellKey(cell.route.code, cell.shift.code), cell]));
  const busTypes = new Map(inputs.busTypes.map((busType) => [busType.code, busType]));
  for (const { route, shift, busType: code, trips, buses } of services) {
    const report = (rule: ServiceRule, fault: string): void => reportCell(log, rule, route, shift, fault);
    const cell = cellsByKey.get(cellKey(route, shift));
    const busType = busTypes.get(code);
    if (cell === undefined) report("UNKNOWN_REFERENCE", "the network has no demand for this route and shift");
    else if (busType === undefined) report("UNKNOWN_REFERENCE", `bus type ${code} is not in the network`);
    else if (cell.services.some((service) => service.busType === busType)) {
      report("SERVICE_REPEATED", `bus type ${code} is given twice`);
    } else if (
      ![trips, buses].every((count) => Number.isInteger(count) && count >= 0 && count <= LARGEST_COUNT)
    ) {
      report(
        "COUNT_INVALID",
        `trips and buses must be whole numbers from 0 to ${formatNumber(LARGEST_COUNT)}, not ${trips} and ${buses}`,
      );
    } else cell.services.push({ busType, trips, buses });
  }
  return cells;
}

function checkCell(
  log: Log,
  options: ServiceOptions,
  cell: ServedCell,
  work: ServiceFigures["cells"][number],
): void {
  const { route, shift, passengers, tripsPerBus } = cell;
  const report = (rule: ServiceRule, fault: string): void =>
    reportCell(log, rule, route.code, shift.code, fault);
  if (work.leftBehind > 0 && !options.allowShortfall) {
    const room = formatNumber(passengers - work.leftBehind);
    report("DEMAND_UNMET", `there is room for ${room} of ${countOf(passengers, "passenger")}`);
  }
  const headway = shift.maxHeadwaySeconds;
  const directions = options.headwayPer === "direction" && !isCircular(route) ? 2 : 1;
  if (headway !== null && Math.floor(work.trips / directions) * headway < shiftSeconds(shift)) {
    const rule = `a headway of ${formatNumber(toMinutes(headway), 2)} min${directions === 2 ? " each way" : ""}`;
    const needed = directions * Math.ceil(shiftSeconds(shift) / headway);
    report(
      "HEADWAY_TOO_LONG",
      `it has ${countOf(work.trips, "trip")}, and ${rule} needs ${formatNumber(needed)}`,
    );
  }
  const leastBuses = route.minBuses ?? options.minBuses;
  if ((passengers > 0 || headway !== null) && work.buses < leastBuses) {
    report(
      "ROUTE_UNDER_MINIMUM",
      `it has ${countOfBuses(work.buses)}, and must have at least ${formatNumber(leastBuses)}`,
    );
  }
  for (const service of cell.services) {
    const { code } = service.busType;
    if (service.trips > service.buses * tripsPerBus) {
      const most = countOf(service.buses * tripsPerBus, "trip");
      report(
        "TRIPS_EXCEED_BUSES",
        `${countOfBuses(service.buses)} of type ${code} can make ${most}, not ${formatNumber(service.trips)}`,
      );
    }
    if (service.trips + service.buses > 0 && route.busTypes.length > 0 && !route.busTypes.includes(code)) {
      report("ROUTE_BUS_TYPE", `it has bus type ${code}, but takes only ${listOf(route.busTypes)}`);
    }
  }
}

function checkFleet(
  log: Log,
  inputs: ServiceInputs,
  { spareShare }: ServiceOptions,
  figures: ServiceFigures,
): void {
  for (const { shift, busTypes } of figures.shifts) {
    for (const { code, available } of inputs.busTypes) {
      if (available === null) continue;
      const used = busTypes.find(({ busType }) => busType === code)?.buses ?? 0;
      const spare = roundUp(available * spareShare);
      if (used + spare <= available) continue;
      const fleet =
        formatNumber(available) + (spare > 0 ? `, with ${formatNumber(spare)} to be kept spare` : "");
      const message = `Shift ${shift} uses ${countOfBuses(used)} of type ${code}, and the fleet has ${fleet}.`;
      log.add(
        "BUS_TYPE_UNAVAILABLE",
        message,
        subject("SHIFT", { code: shift }),
        subject("BUS_TYPE", { code }),
      );
    }
  }
}

function reportCell(log: Log, rule: ServiceRule, route: string, shift: string, fault: string): void {
  const subjects = [subject("ROUTE", { code: route }), subject("SHIFT", { code: shift })];
  log.add(rule, `Route ${route} in shift ${shift}: ${fault}.`, ...subjects);
}
