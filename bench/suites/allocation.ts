import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { writeCsvFolder } from "../../src/formats/tables/write-csv.js";
import { allocationInputsOf } from "../../src/model/allocation-inputs.js";
import { DEFAULT_ALLOCATION_OPTIONS } from "../../src/model/allocation.js";
import { DEFAULT_SETTINGS } from "../../src/model/network.js";
import { formatNumber } from "../../src/model/wording.js";
import {
  compileAllocation,
  measureAllocation,
  type AllocationProblem,
} from "../../src/solvers/allocation/allocation-problem.js";
import { houseSchedules } from "../../src/solvers/allocation/flow-allocation.js";
import { withProgram } from "../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../src/solvers/lp/load-highs.js";
import { Random } from "../../src/solvers/random.js";
import { measureCommand } from "../measure-command.js";
import { compilePeer, type Peer } from "../peers/peer.js";
import type { BenchContext, Suite } from "../suite.js";
import { spreadOverMap, uniformProblem, type MapSize } from "../synthetic/depot-map.js";

const PAPER_SIZE = { schedules: 5031, depots: 30, mostOfLemon: 1 / 3 };
const STATE_SIZE = { schedules: 50_000, depots: 120, mostOfLemon: 1 / 10 };
/** The LP of the larger size does not fit in HiGHS's 2 GiB. */
const MOST_LP_COLUMNS = 200_000;
const RUNS = 5;
/** Cells solved before timing, so that Node has compiled the solver, as LEMON has been. */
const WARM_UP_CELLS = 6_000_000;

interface Timed {
  metres: number;
  ms: number;
}

/** Of all the process's threads, so compiling and collecting garbage count against us. */
function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function problemOf(costs: "map" | "uniform", size: MapSize): AllocationProblem {
  const data = spreadOverMap(1, size);
  if (costs === "map")
    return compileAllocation(allocationInputsOf(data, DEFAULT_SETTINGS, null), DEFAULT_ALLOCATION_OPTIONS);
  const random = new Random(1);
  return uniformProblem(data.depots, size.schedules, () => random.integer(5000, 50_000));
}

/** From the matrix to the allocation, as for the peers. Ours also breaks ties by the fewest moves. */
function timeOurs(problem: AllocationProblem): Timed {
  const started = cpuMs();
  const metres = measureAllocation(problem, houseSchedules(problem)!.depotOfBus()).deadMetres;
  return { metres, ms: cpuMs() - started };
}

function timeLemon(lemon: Peer, { today, depots, deadMetres }: AllocationProblem): Timed {
  const capacities = depots.map(({ capacity }) => capacity).join(" ");
  const [metres, ms] = lemon(`${today.length} ${depots.length}\n${capacities}\n${deadMetres.join(" ")}\n`);
  return { metres, ms };
}

async function timeHighs({ today, depots, deadMetres }: AllocationProblem): Promise<Timed> {
  return withProgram(await loadHighs(), (program) => {
    const depotRows = depots.map(({ capacity }) => program.addRow({ upper: capacity! }));
    const scheduleRows = Array.from(today, () => program.addRow({ lower: 1, upper: 1 }));
    deadMetres.forEach((cost, cell) =>
      program.addColumn({
        cost,
        rows: [scheduleRows[Math.floor(cell / depots.length)], depotRows[cell % depots.length]],
      }),
    );
    const started = cpuMs();
    return { metres: Math.round(program.solve().objective), ms: cpuMs() - started };
  });
}

const median = (runs: Timed[]) => runs.toSorted((a, b) => a.ms - b.ms)[runs.length >> 1];

async function besidePeers({ only, table, target }: BenchContext): Promise<void> {
  const lemon = compilePeer("allocation");
  const rows = [];
  for (const size of [PAPER_SIZE, STATE_SIZE]) {
    for (const [costs, spare] of [
      ["map", 0],
      ["map", 0.08],
      ["uniform", 0],
    ] as const) {
      const name = `${formatNumber(size.schedules)} × ${size.depots}, ${costs}, ${spare === 0 ? "full" : `${100 * spare}% spare`}`;
      if (!name.includes(only ?? "")) continue;
      const problem = problemOf(costs, { ...size, spare });
      const isSmall = problem.deadMetres.length <= MOST_LP_COLUMNS;
      const first = timeOurs(problem);
      for (let cells = 0; cells < WARM_UP_CELLS; cells += problem.deadMetres.length) timeOurs(problem);
      const ours = median(Array.from({ length: RUNS }, () => timeOurs(problem)));
      const peer =
        lemon && median(Array.from({ length: isSmall ? RUNS : 1 }, () => timeLemon(lemon, problem)));
      const lp = isSmall && spare === 0 ? await timeHighs(problem) : null;
      rows.push({
        Case: name,
        "Dead km": formatNumber(ours.metres / 1000, 3),
        "Ours, ms": formatNumber(ours.ms, 1),
        "Our first run, ms": formatNumber(first.ms, 1),
        "LEMON, ms": peer ? formatNumber(peer.ms) : "-",
        "Share of LEMON's": peer ? `1/${formatNumber(peer.ms / ours.ms, 1)}` : "-",
        "HiGHS LP, ms": lp ? formatNumber(lp.ms) : "-",
      });
      const others = [peer, lp].filter((other) => other !== null);
      if (others.length > 0)
        target(
          `${name}: equal optima`,
          others.every(({ metres }) => metres === ours.metres),
        );
      if (peer && costs === "map")
        target(
          `${name}: at most 1/${1 / size.mostOfLemon} of LEMON's time`,
          ours.ms <= peer.ms * size.mostOfLemon,
        );
    }
  }
  if (rows.length > 0)
    table(
      `CPU time of the solve alone. Ours, and LEMON's at the smaller size, are medians of ${RUNS} runs; ours follow a warm-up.`,
      rows,
    );
}

async function endToEnd({ table, target }: BenchContext): Promise<void> {
  const folder = mkdtempSync(path.join(os.tmpdir(), "blockyard-allocation-"));
  try {
    await writeCsvFolder(
      folder,
      networkTables(spreadOverMap(1, { ...STATE_SIZE, spare: 0.08 }), { compact: true }),
    );
    const { output, seconds, peakMb } = await measureCommand(["solve", "allocation", folder, "--json"]);
    const plan = JSON.parse(output);
    table("50,000 × 120 end to end: start Postgres, import, solve, check, store and print", [
      {
        Status: plan.status,
        "Dead km": formatNumber(plan.deadKm, 3),
        "Solve, ms": formatNumber(plan.solveMs),
        Seconds: formatNumber(seconds, 1),
        "Peak MB, all processes": formatNumber(peakMb),
      },
    ]);
    target("50,000 × 120 stays under 1 GB, end to end", plan.status === "OPTIMAL" && peakMb < 1000);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const suite: Suite = {
  description: "exact allocation of synthetic schedules, beside LEMON's network simplex and HiGHS's LP",
  needsData: false,
  async run(context) {
    await besidePeers(context);
    if ("end to end".includes(context.only ?? "")) await endToEnd(context);
  },
};
