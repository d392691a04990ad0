// Gives HiGHS the textbook multi-commodity model of an instance, with every arc. It runs as a process of its own,
// since HiGHS can overrun its time limit or abort at its memory limit.
import { DEFAULT_BLOCKS_OPTIONS } from "../../src/model/blocks.js";
import { solveArcProgram } from "../../src/solvers/blocks/exact/arc-program.js";
import { ArcScanner } from "../../src/solvers/blocks/multi-depot/arc-scanner.js";
import { compileProblem } from "../../src/solvers/blocks/problem/compile-problem.js";
import { Incumbent } from "../../src/solvers/blocks/problem/incumbent.js";
import { Deadline } from "../../src/solvers/deadline.js";
import { loadHighs } from "../../src/solvers/lp/load-highs.js";
import { readBlocksInputs } from "../../test/support/read-network.js";

const [file, timeLimitSeconds] = process.argv.slice(2);
const problem = compileProblem(await readBlocksInputs(file), {
  ...DEFAULT_BLOCKS_OPTIONS,
  objective: "cost",
});
const scanner = new ArcScanner(problem);
const empty = scanner.emptyNetwork();
const network = scanner.scan(empty.zeroPrices(), empty, problem.trips.count);
const highs = await loadHighs();

const started = performance.now();
const report = () =>
  console.log(
    JSON.stringify({
      arcs: network.count,
      cost: incumbent.cost / problem.costScale,
      bound: incumbent.bound / problem.costScale,
      seconds: (performance.now() - started) / 1000,
    }),
  );
const incumbent = new Incumbent(report);
report();
incumbent.prove(solveArcProgram(highs, network, incumbent, new Deadline(Number(timeLimitSeconds))));
report();
