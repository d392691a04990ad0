import { DEFAULT_TIMETABLE } from "../../model/network.js";
import { METRES_PER_KM, SECONDS_PER_MINUTE } from "../../model/units.js";
import type { Reading } from "../input/reading.js";
import { refusal } from "../input/refusal.js";
import type { TextFile } from "../input/text-file.js";
import { readCostMatrix, type CostMatrix } from "./cost-matrix.js";

/**
 * Adds a multi-depot benchmark as an ordinary network. Trip i runs from Si to Ei, and each arc is a deadhead of
 * no duration and a metre for each unit of cost. The termini have no coordinates, so no other run is possible;
 * and a deadhead's reverse starts at an Si or ends at an Ei, where no bus ever runs empty.
 */
export async function readInp(file: TextFile, reading: Reading): Promise<void> {
  const matrix = await readCostMatrix(file, reading);
  const { capacities, size, costs } = matrix;
  const depots = capacities.length;
  const position = { file: file.name };
  const timetable = reading.options.timetable ?? DEFAULT_TIMETABLE;
  const minutes = departureMinutes(matrix, file.name);
  const placeOf = (node: number, end: "S" | "E"): string =>
    node < depots ? `D${node + 1}` : `${end}${node - depots + 1}`;

  reading.add("busTypes", { code: "bus", fixedCost: 0, costPerKm: METRES_PER_KM }, position);
  reading.add("timetables", { code: timetable, source: "BENCHMARK" }, position);
  reading.batch.wholeTimetables.push(timetable);
  capacities.forEach((capacity, node) =>
    reading.add("depots", { code: placeOf(node, "S"), capacity }, position),
  );
  for (let node = depots; node < size; node++) {
    const [from, to] = [placeOf(node, "S"), placeOf(node, "E")];
    const departsSeconds = minutes[node] * SECONDS_PER_MINUTE;
    const times = { departsSeconds, arrivesSeconds: departsSeconds + SECONDS_PER_MINUTE };
    reading.add("termini", { code: from }, position);
    reading.add("termini", { code: to }, position);
    reading.add(
      "trips",
      { timetable, code: String(node - depots + 1), from, to, ...times, metres: 0 },
      position,
    );
  }
  const starts = Array.from({ length: size }, (_, node) => placeOf(node, "S"));
  for (let tail = 0; tail < size; tail++) {
    const from = placeOf(tail, "E");
    for (let head = tail < depots ? depots : 0; head < size; head++) {
      const metres = costs[tail * size + head];
      if (metres < 0 || head === tail) continue;
      reading.add("deadheads", { from, to: starts[head], metres, seconds: 0, source: "PLANNER" }, position);
    }
  }
}

/**
 * A minute for each trip that is later than those of all the trips that it may follow. It is at least their
 * number, which spreads the trips over the day much as their unknown real times would.
 */
function departureMinutes({ capacities, size, costs }: CostMatrix, file: string): Int32Array {
  const trips = Array.from({ length: size - capacities.length }, (_, trip) => capacities.length + trip);
  const mayFollow = (tail: number, head: number): boolean => tail !== head && costs[tail * size + head] >= 0;
  const waiting = new Int32Array(size);
  for (const tail of trips) for (const head of trips) if (mayFollow(tail, head)) waiting[head]++;
  const minutes = waiting.slice();
  const ordered = trips.filter((trip) => waiting[trip] === 0);
  for (const tail of ordered) {
    for (const head of trips) {
      if (!mayFollow(tail, head)) continue;
      minutes[head] = Math.max(minutes[head], minutes[tail] + 1);
      if (--waiting[head] === 0) ordered.push(head);
    }
  }
  const stuck = trips.find((trip) => waiting[trip] > 0);
  if (stuck === undefined) return minutes;
  const trip = stuck - capacities.length + 1;
  throw refusal(
    { file },
    `The arcs that lead to trip ${trip} form a cycle, so the trips have no order in time.`,
  );
}
