// One route's part of a shift's integer program.
import { efficientMixes } from "./mixes.js";
import { emptyMix, type Cell, type Goal, type Mix, type ServiceProblem } from "./problem.js";

/** A cell's mix is the sum of its columns' mixes, each taken a whole number of times. */
export interface CellModel {
  cell: Cell;
  columns: Mix[];
  /** Constraints on its own columns, with a coefficient for each. */
  rows: { lower: number; upper?: number; coefficients: number[] }[];
}

/** A choice among efficient mixes has a far tighter relaxation than counts of trips and buses have. */
export function modelCell(problem: ServiceProblem, cell: Cell, goals: Goal[]): CellModel {
  const mixes = efficientMixes(problem, cell, goals);
  if (mixes === null) return modelByCounts(problem, cell, goals.includes("leftBehind"));
  return { cell, columns: mixes, rows: [{ lower: 1, upper: 1, coefficients: mixes.map(() => 1) }] };
}

/** A column for one trip of each type, one bus of each type, and perhaps one passenger left behind. */
function modelByCounts(problem: ServiceProblem, cell: Cell, mayFallShort: boolean): CellModel {
  const none = emptyMix(problem);
  const columns = cell.allowed.flatMap((type) => [
    { ...none, trips: none.trips.with(type, 1) },
    { ...none, buses: none.buses.with(type, 1) },
  ]);
  if (mayFallShort) columns.push({ ...none, leftBehind: 1 });
  const atLeast = (lower: number, coefficientOf: (mix: Mix) => number): CellModel["rows"][number] => ({
    lower,
    coefficients: columns.map(coefficientOf),
  });
  const overTypes = (termOf: (type: number) => number): number =>
    cell.allowed.reduce((sum, type) => sum + termOf(type), 0);
  const places = (mix: Mix): number => overTypes((type) => mix.trips[type] * problem.types[type].capacity);
  const rows = [
    mayFallShort
      ? atLeast(cell.passengers, (mix) => places(mix) * problem.options.maxLoadFactor + mix.leftBehind)
      : atLeast(cell.placesNeeded, places),
    atLeast(cell.leastTrips, (mix) => overTypes((type) => mix.trips[type])),
    atLeast(cell.leastBuses, (mix) => overTypes((type) => mix.buses[type])),
    ...cell.allowed.map((type) => atLeast(0, (mix) => mix.buses[type] * cell.tripsPerBus - mix.trips[type])),
  ];
  return { cell, columns, rows };
}
