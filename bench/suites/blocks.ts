// Blocks with no depots on operators' feeds: the solver beside LEMON, and everything around it on the largest.
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { readInputs } from "../../src/formats/read-inputs.js";
import { runInThread } from "../../src/jobs/run-in-thread.js";
import { runJob } from "../../src/jobs/run-job.js";
import { DEFAULT_BLOCKS_OPTIONS, type BlocksInputs, type BlocksSolution } from "../../src/model/blocks.js";
import type { Solved } from "../../src/model/plan.js";
import { localActor } from "../../src/planning/access.js";
import { kindNamed } from "../../src/planning/kinds/registry.js";
import { importBatch } from "../../src/planning/network/import-batch.js";
import { requestSolve } from "../../src/planning/plans/request-solve.js";
import type { SolverOutcome } from "../../src/planning/plans/solver-thread.js";
import { jobHandlers } from "../../src/planning/tasks.js";
import { compileProblem } from "../../src/solvers/blocks/problem/compile-problem.js";
import { independentParts } from "../../src/solvers/blocks/problem/independent-parts.js";
import type { BlocksProblem } from "../../src/solvers/blocks/problem/problem.js";
import { breakTies } from "../../src/solvers/blocks/single-depot/break-ties.js";
import { Relaxation } from "../../src/solvers/blocks/single-depot/relaxation.js";
import { readBlocksInputs } from "../../test/support/read-network.js";
import { measureCommand } from "../measure-command.js";
import { compilePeer, type Peer } from "../peers/peer.js";
import { realFeeds, type RealFeed } from "../real-feeds.js";
import type { BenchContext, Suite } from "../suite.js";
import { withScratchServices } from "../with-services.js";

const SOLVER_THREAD = new URL("../../src/planning/plans/solver-thread.js", import.meta.url);
const RACED = ["vilnius", "transjakarta"];
const LARGEST = "transjakarta";
const RUNS = 9;
/** A run of the peer that takes longer is not repeated. */
const LONG_RUN_MS = 5000;
const options = DEFAULT_BLOCKS_OPTIONS;

const median = (values: number[]) => values.toSorted((first, second) => first - second)[values.length >> 1];

/** Each call ends the phase before it. */
class Stopwatch {
  readonly rows: { phase: string; ms: number }[] = [];
  private started = performance.now();

  lap(phase: string): void {
    this.rows.push({ phase, ms: Math.round(performance.now() - this.started) });
    this.started = performance.now();
  }
}

/** As in a job: each run has a new process, so its time includes warming up the JavaScript compiler. */
async function runOurs(inputs: BlocksInputs) {
  const runs: SolverOutcome[] = [];
  const thread = { signal: new AbortController().signal, memoryLimitMb: 4096, onMessage: () => {} };
  while (runs.length < RUNS)
    runs.push(await runInThread(SOLVER_THREAD, { kind: "blocks", inputs, options }, thread));
  const { solution } = runs[0].result as Solved<BlocksSolution, unknown>;
  const { figures, violations } = checkBlocks(inputs, options, solution);
  return { ...figures, violations, ms: median(runs.map((run) => run.solveMs)) };
}

function peerInput({ trips, runs }: BlocksProblem): string {
  const places = [...new Set([...trips.from, ...trips.to])];
  const pairs = places.flatMap((from) =>
    places.map((to) => `${runs.metres(from, to)} ${runs.seconds(from, to)}`),
  );
  const lines = trips.source.map((_, trip) =>
    [
      places.indexOf(trips.from[trip]),
      trips.departs[trip],
      places.indexOf(trips.to[trip]),
      trips.arrives[trip],
    ].join(" "),
  );
  return [`${places.length} ${trips.count} ${options.minLayoverSeconds}`, ...pairs, ...lines].join("\n");
}

/** Once for each bus type. */
function runLemon(peer: Peer, inputs: BlocksInputs) {
  const total = { fleetSize: 0, deadMetres: 0, ms: 0 };
  for (const { problem } of independentParts(compileProblem(inputs, options))) {
    const input = peerInput(problem);
    const [fleetSize, deadMetres, , ms] = peer(input);
    const times = [ms];
    while (ms < LONG_RUN_MS && times.length < RUNS) times.push(peer(input)[3]);
    total.fleetSize += fleetSize;
    total.deadMetres += deadMetres;
    total.ms += median(times);
  }
  return total;
}

async function race(feed: RealFeed, inputs: BlocksInputs, peer: Peer | null, { target }: BenchContext) {
  const ours = await runOurs(inputs);
  const lemon = peer && runLemon(peer, inputs);
  console.log(
    `${feed.name}: ${Math.round(ours.ms)} ms${lemon === null ? "" : `, LEMON ${Math.round(lemon.ms)} ms`}`,
  );
  const isOptimal = ({ fleetSize, deadMetres }: { fleetSize: number; deadMetres: number }) =>
    fleetSize === feed.layover0.fleet && deadMetres === feed.layover0.deadMetres;
  const agree = ours.violations.length === 0 && isOptimal(ours) && (lemon === null || isOptimal(lemon));
  target(`${feed.name} gives the reference buses and dead metres`, agree);
  if (lemon !== null && RACED.includes(feed.name)) {
    target(`${feed.name} takes at most as long as LEMON's solve alone`, ours.ms <= lemon.ms);
  }
  return {
    feed: feed.name,
    trips: inputs.trips.length,
    buses: ours.fleetSize,
    "dead km": (ours.deadMetres / 1000).toFixed(3),
    solveMs: Math.round(ours.ms),
    "LEMON ms": lemon === null ? "–" : Math.round(lemon.ms),
    ratio: lemon === null ? "–" : (ours.ms / lemon.ms).toFixed(2),
  };
}

function solverPhases(inputs: BlocksInputs) {
  const watch = new Stopwatch();
  const problem = compileProblem(inputs, options);
  watch.lap("compile the problem");
  const relaxation = new Relaxation(problem);
  watch.lap("build the network");
  const { next } = relaxation.solve()!;
  watch.lap("pivot, price and trace");
  breakTies(problem, next, new Int32Array(next.length));
  watch.lap("break ties");
  return watch.rows;
}

async function commandPhases({ name, file, date }: RealFeed) {
  const watch = new Stopwatch();
  await withScratchServices(async (services) => {
    const actor = localActor("benchmark");
    watch.lap("create and start Postgres");
    const batch = await readInputs([file], { date });
    watch.lap("read the feed");
    const { network } = await importBatch(services, actor, { network: { name }, batch });
    watch.lap("import");
    const question = { networkId: network!.id, options: {}, runsHere: true };
    const job = await requestSolve(services, actor, kindNamed("blocks"), question);
    const endedBy: Record<string, string> = {
      solving: "load the inputs",
      bounding: "start the solver's process",
      storing: "solve, hand back and check",
    };
    await runJob(services, jobHandlers(services), job.id, {
      onProgress: ({ phase }) => void (phase in endedBy && watch.lap(endedBy[phase])),
    });
    watch.lap("store the plan");
  });
  return watch.rows;
}

async function dissect(feed: RealFeed, inputs: BlocksInputs, { table, target }: BenchContext): Promise<void> {
  table(`The solver's phases on ${feed.name}`, solverPhases(inputs));
  table(`The command's phases on ${feed.name}`, await commandPhases(feed));
  const { seconds, peakMb } = await measureCommand([
    "solve",
    "blocks",
    feed.file,
    "--date",
    feed.date,
    "--json",
  ]);
  table("The whole command, with Postgres", [{ seconds: seconds.toFixed(1), "peak MB": Math.round(peakMb) }]);
  target(`the whole ${feed.name} command peaks under 1.5 GB`, peakMb < 1500);
}

export const suite: Suite = {
  description: "Fewest buses, then least dead km, on operators' feeds, beside LEMON's network simplex",
  needsData: true,
  async run(context) {
    const peer = compilePeer("blocks");
    const rows = [];
    for (const feed of realFeeds(context.dataFolder!).filter(({ name }) =>
      name.includes(context.only ?? ""),
    )) {
      const inputs = await readBlocksInputs(feed.file, { date: feed.date });
      rows.push(await race(feed, inputs, peer, context));
      if (feed.name === LARGEST) await dissect(feed, inputs, context);
    }
    context.table(
      `Model building and search, beside LEMON's solve alone (medians of up to ${RUNS} runs)`,
      rows,
    );
  },
};
