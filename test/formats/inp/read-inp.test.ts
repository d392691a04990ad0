import fc from "fast-check";
import { expect, it } from "vitest";
import { DeadheadTable } from "../../../src/model/deadhead-table.js";
import { useFiles } from "../../support/files.js";
import { readBlocksInputs, readNetwork } from "../../support/read-network.js";

const { file } = useFiles();
const DEPOTS = 2;
const TRIPS = 5;
const SIZE = DEPOTS + TRIPS;

it("gives depots, trips and a cost of one for each metre", async () => {
  const network = await readNetwork(file("tiny.inp", "1\t2\t3\r\n-1 5000 5001\r\n5002 -1 -1\r\n5003 0 -1"));
  expect(network.depots).toMatchObject([{ code: "D1", capacity: 3 }]);
  expect(network.trips).toMatchObject([{ code: "1", from: "S1", to: "E1", metres: 0 }, { code: "2" }]);
  expect(network.busTypes).toMatchObject([{ costPerKm: 1000, fixedCost: 0 }]);
  expect(network.timetables).toMatchObject([{ source: "BENCHMARK" }]);
});

it("allows exactly the matrix's arcs, at their costs", async () => {
  const costs = fc.array(fc.constantFrom(-1, -1, 0, 7, 5000), { minLength: SIZE ** 2, maxLength: SIZE ** 2 });
  const order = fc.shuffledSubarray([...Array(TRIPS).keys()], { minLength: TRIPS });
  const allowsArcs = async (drawn: number[], ranks: number[]) => {
    const isBackward = (tail: number, head: number) => ranks[tail - DEPOTS] >= ranks[head - DEPOTS];
    const matrix = drawn.map((cost, at) => (isBackward(Math.floor(at / SIZE), at % SIZE) ? -1 : cost));
    const inputs = await readBlocksInputs(file("random.inp", [DEPOTS, TRIPS, 9, 9, ...matrix].join(" ")));
    const table = new DeadheadTable(inputs);
    const depots = inputs.depots.map(({ code }) => ({
      from: code,
      to: code,
      departsSeconds: Infinity,
      arrivesSeconds: -Infinity,
    }));
    const nodes = [...depots, ...inputs.trips];
    nodes.forEach((tail, row) =>
      nodes.forEach((head, column) => {
        if (row < DEPOTS && column < DEPOTS) return;
        const run = table.between(tail.to, head.from);
        expect(run?.metres ?? -1).toBe(matrix[row * SIZE + column]);
        if (run !== null) expect(tail.arrivesSeconds + run.seconds).toBeLessThanOrEqual(head.departsSeconds);
      }),
    );
  };
  await fc.assert(fc.asyncProperty(costs, order, allowsArcs), { seed: 6, numRuns: 40 });
});

it.each([
  ["", "must start with the numbers of depots and trips"],
  ["1 1 3\n-1 5 5", "cut short: 1 depot and 1 trip need 4 costs, and it has 3"],
  ["1 1 3\n-1 5\n5 -1 8", "row 3: There are more numbers"],
  ["1 1 3\n-1 5.5", 'row 2: "5.5" is not a whole number'],
  ["0 4", "0 is not a number of depots"],
  ["4 1000000", "over the limit of 5,000 depots and trips"],
  ["1 2 3\n-1 1 1\n1 -1 1\n1 1 -1", "form a cycle"],
])("refuses %j", async (text, message) => {
  await expect(readNetwork(file("bad.inp", text))).rejects.toThrow(message);
});
