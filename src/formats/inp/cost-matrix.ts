import { countOf, formatNumber } from "../../model/wording.js";
import type { Reading } from "../input/reading.js";
import { quote, refusal, tooLarge } from "../input/refusal.js";
import { textOf, type TextFile } from "../input/text-file.js";

const MOST_NODES = 5000;
const HIGHEST_COST = 10_000_000;
const LONGEST_WORD = 100;

export interface CostMatrix {
  /** The buses of each depot. */
  capacities: number[];
  /** Depots, then trips. */
  size: number;
  /** By rows; −1 forbids an arc. */
  costs: Int32Array;
}

export async function readCostMatrix(file: TextFile, reading: Reading): Promise<CostMatrix> {
  const header: number[] = [];
  let costs = new Int32Array(0);
  let filled = 0;
  let arcs = 0;
  await eachInteger(file, (value, row) => {
    const refuse = (message: string): Error =>
      refusal({ file: file.name, row, value: String(value) }, message);
    if (header.length < 2 || header.length < 2 + header[0]) {
      if (value < (header.length < 2 ? 1 : 0))
        throw refuse(`${value} is not a number of depots, trips or buses.`);
      if (header.push(value) !== 2) return;
      const size = header[0] + header[1];
      if (size > MOST_NODES)
        throw tooLarge(file.name, MOST_NODES, "depots and trips", "Check its first two numbers.");
      costs = new Int32Array(size * size);
    } else if (filled < costs.length) {
      costs[filled++] = value;
      if (value >= 0) arcs++;
    } else throw refuse(`There are more numbers than ${describeSize(header)} need.`);
  });
  if (header.length < 2)
    throw refusal({ file: file.name }, "It must start with the numbers of depots and trips.");
  if (filled < costs.length) {
    const message = `It is cut short: ${describeSize(header)} need ${formatNumber(costs.length)} costs, and it has ${formatNumber(filled)}.`;
    throw refusal({ file: file.name }, message);
  }
  reading.reserveRows(file.name, arcs);
  return { capacities: header.slice(2), size: header[0] + header[1], costs };
}

function describeSize([depots, trips]: number[]): string {
  return `${countOf(depots, "depot")} and ${countOf(trips, "trip")}`;
}

async function eachInteger(file: TextFile, visit: (value: number, row: number) => void): Promise<void> {
  let row = 1;
  const take = (word: string): void => {
    if (word === "") return;
    const value = Number(word);
    if (Number.isInteger(value) && value >= -1 && value <= HIGHEST_COST) return visit(value, row);
    const message = `${quote(word)} is not a whole number from -1 to ${formatNumber(HIGHEST_COST)}.`;
    throw refusal({ file: file.name, row, value: word }, message);
  };
  let unfinished = "";
  for await (const text of textOf(file)) {
    const lines = (unfinished + text).split("\n");
    lines.forEach((line, index) => {
      const words = line.split(/\s+/);
      const isLast = index === lines.length - 1;
      if (isLast) unfinished = words[words.length - 1].length > LONGEST_WORD ? "" : (words.pop() ?? "");
      words.forEach(take);
      if (!isLast) row++;
    });
  }
  take(unfinished);
}
