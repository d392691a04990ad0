// Small synthetic blocks problems with rules drawn at random, and their optima by enumeration.
import { Random } from "../../src/solvers/random.js";
import type { Block, BlocksInputs, BlocksOptions } from "../../src/model/blocks.js";
import { entityOf } from "../../src/model/network-data.js";
import type { Trip } from "../../src/model/network.js";
import { compileProblem } from "../../src/solvers/blocks/problem/compile-problem.js";
import { blockCost, brokenLimits } from "../../src/solvers/blocks/problem/evaluate.js";
import { NoPlan } from "../../src/solvers/blocks/problem/no-plan.js";
import type { BlocksProblem, GroupBlock } from "../../src/solvers/blocks/problem/problem.js";
import { blocksInputs, blocksOptions } from "./blocks-inputs.js";

export interface Shape {
  trips: number;
  depots: number;
  busTypes: number;
  /** Whether spread and range may be drawn. */
  wholeBlockRules: boolean;
}

const TERMINI = ["A", "B", "C"];
const ROUTES = ["1", "2", null];

class Draw extends Random {
  sometimes<Value, Other>(chance: number, value: Value, otherwise: Other) {
    return this.share() < chance ? value : otherwise;
  }

  /** In steps of five minutes, so that many links fit exactly. */
  duration(leastMinutes: number, mostMinutes: number) {
    return 300 * this.integer(leastMinutes / 5, mostMinutes / 5);
  }
}

/** Null where the ties that were drawn contradict each other. */
export function randomProblem(seed: number, shape: Shape): BlocksProblem | null {
  const draw = new Draw(seed);
  try {
    return compileProblem(randomInputs(draw, shape), randomOptions(draw, shape));
  } catch (error) {
    if (error instanceof NoPlan) return null;
    throw error;
  }
}

function randomInputs(draw: Draw, shape: Shape): BlocksInputs {
  const busTypes = Array.from({ length: shape.busTypes }, (_, index) =>
    entityOf("busTypes", {
      code: `T${index}`,
      available: draw.sometimes(0.2, draw.integer(2, shape.trips), null),
      fixedCost: draw.integer(0, 60),
      costPerKm: draw.integer(0, 4) / 2,
      rangeMetres: shape.wholeBlockRules ? draw.sometimes(0.5, draw.integer(25, 60) * 1000, null) : null,
    }),
  );
  const depots = Array.from({ length: shape.depots }, (_, index) =>
    entityOf("depots", {
      code: `D${index}`,
      capacity: draw.sometimes(0.3, draw.integer(2, shape.trips), null),
      minBuses: draw.sometimes(0.2, draw.integer(1, 4 / shape.depots), 0),
      costPerMinute: draw.integer(0, 3) / 4,
    }),
  );
  const depotCodes = depots.map(({ code }) => code);
  const typeCodes = busTypes.map(({ code }) => code);
  const trips = randomTrips(draw, shape.trips, depotCodes, typeCodes);
  const blockOf = (members: Trip[]): Block => ({
    code: members[0].code,
    depot: depots.length > 0 ? draw.pick(depotCodes) : null,
    busType: null,
    trips: members.map(({ code }) => ({ trip: code, retimeSeconds: 0 })),
    next: null,
    maintenanceAfter: null,
  });
  const everyThird = [0, 1, 2].map((rest) => blockOf(trips.filter((_, index) => index % 3 === rest)));
  const layoverRule = { code: "L", terminus: "A", route: draw.pick(ROUTES), seconds: 600, share: 0 };
  const period = { code: "peak", startSeconds: 7 * 3600, endSeconds: 8 * 3600, factor: draw.pick([0.5, 3]) };
  return blocksInputs({
    trips,
    depots,
    busTypes,
    termini: TERMINI.map((code) => entityOf("termini", { code })),
    deadheads: randomDeadheads(draw, depotCodes),
    layoverRules: draw.sometimes(0.3, [layoverRule], []),
    trafficPeriods: draw.sometimes(0.3, [period], []),
    lockedBlocks: draw.sometimes(0.15, [blockOf(draw.pick([[trips[1]], [trips[1], trips[4]]]))], []),
    nearBlocks: draw.sometimes(0.3, everyThird, null),
  });
}

function randomTrips(draw: Draw, count: number, depots: string[], busTypes: string[]) {
  const departures = Array.from({ length: count }, () => draw.duration(360, 600)).sort((a, b) => a - b);
  return departures.map((departsSeconds, index) =>
    entityOf("trips", {
      code: `t${index}`,
      from: draw.pick(TERMINI),
      to: draw.pick(TERMINI),
      departsSeconds,
      arrivesSeconds: departsSeconds + draw.duration(10, 35),
      route: draw.pick(ROUTES),
      metres: draw.integer(3, 12) * 1000,
      depot: depots.length > 1 ? draw.sometimes(0.15, draw.pick(depots), null) : null,
      busTypes: busTypes.length > 1 ? draw.sometimes(0.4, [draw.pick(busTypes)], []) : [],
      nextTrip: index + 3 < count ? draw.sometimes(0.4 / count, `t${index + 3}`, null) : null,
    }),
  );
}

/** They obey no triangle inequality, and some are missing. */
function randomDeadheads(draw: Draw, depots: string[]) {
  const places = [...TERMINI, ...depots];
  return places.flatMap((from) =>
    places
      .filter((to) => to !== from && draw.share() < (depots.includes(from) ? 0.95 : 0.65))
      .map((to) =>
        entityOf("deadheads", { from, to, metres: draw.integer(0, 8) * 1000, seconds: draw.duration(0, 25) }),
      ),
  );
}

function randomOptions(draw: Draw, shape: Shape): BlocksOptions {
  return blocksOptions({
    objective: draw.sometimes(0.35, "cost", "fleet"),
    fleet: draw.sometimes(0.15, draw.integer(2, shape.trips), null),
    minLayoverSeconds: draw.sometimes(0.4, draw.duration(5, 10), 0),
    minLayoverShare: draw.sometimes(0.2, 0.5, 0),
    maxLayoverSeconds: draw.sometimes(0.35, draw.duration(5, 45), null),
    maxDeadheadSeconds: draw.sometimes(0.25, draw.duration(5, 15), null),
    maxSpreadSeconds: shape.wholeBlockRules ? draw.sometimes(0.5, draw.duration(100, 220), null) : null,
    routeChange: draw.pick(["allowed", "allowed", "penalised", "forbidden"] as const),
    routeChangePenalty: draw.integer(1, 6),
    changePenalty: draw.integer(0, 6),
  });
}

/** The least cost for each number of buses that some plan has, found by trying every plan. */
export function leastCostsByFleet(problem: BlocksProblem) {
  const least = new Map<number, number>();
  const blocks: GroupBlock[] = [];
  const visit = (trip: number) => {
    if (trip === problem.trips.count) {
      const cost = blocks.reduce((sum, block) => sum + blockCost(problem, block), 0);
      if (cost < (least.get(blocks.length) ?? Infinity) && brokenLimits(problem, blocks).length === 0) {
        least.set(blocks.length, cost);
      }
      return;
    }
    for (const { trips } of blocks) {
      if (problem.trips.arrives[trips.at(-1)!] > problem.trips.departs[trip]) continue;
      trips.push(trip);
      visit(trip + 1);
      trips.pop();
    }
    for (const group of problem.groups.keys()) {
      blocks.push({ group, trips: [trip] });
      visit(trip + 1);
      blocks.pop();
    }
  };
  visit(0);
  return least;
}

/** The best plan's buses and cost under the problem's objective; null if there is no plan. */
export function optimumOf(problem: BlocksProblem, least: Map<number, number>) {
  if (least.size === 0) return null;
  const fewest = Math.min(...least.keys());
  const cost = problem.options.objective === "fleet" ? least.get(fewest)! : Math.min(...least.values());
  return { fewest, cost };
}
