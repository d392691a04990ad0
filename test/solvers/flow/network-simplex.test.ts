import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Deadline } from "../../../src/solvers/deadline.js";
import { NetworkSimplex } from "../../../src/solvers/flow/network-simplex.js";
import { withProgram } from "../../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../../src/solvers/lp/load-highs.js";

const highs = await loadHighs();
const NODES = 9;

const node = fc.integer({ min: 0, max: NODES - 1 });
const terms = fc
  .record({
    cost: fc.integer({ min: -4, max: 12 }),
    lower: fc.constantFrom(0, 0, 0, 0, 0, 1),
    range: fc.constantFrom(0, 1, 2, 5, Infinity, Infinity),
  })
  // An arc that pays has a limit, so that no problem is unbounded.
  .map(({ cost, lower, range }) => ({ cost, lower, upper: lower + (cost < 0 ? Math.min(range, 7) : range) }));
const arc = fc.tuple(node, node, terms).map(([tail, head, rest]) => ({ tail, head, ...rest }));
const shipment = fc.tuple(node, node, fc.integer({ min: 1, max: 4 }));
const step = fc.record({
  added: fc.array(arc, { maxLength: 25, size: "max" }),
  shipments: fc.array(shipment, { maxLength: 3 }),
  changes: fc.array(fc.tuple(fc.nat(), terms), { maxLength: 4 }),
});

function optimumByHighs(supplies: number[], arcs: any[]) {
  return withProgram(highs, (program) => {
    for (const supply of supplies) program.addRow({ lower: supply, upper: supply });
    for (const { tail, head, ...column } of arcs) {
      program.addColumn({ ...column, rows: [tail, head], coefficients: [1, -1] });
    }
    return program.solve();
  });
}

/** Bounds, balance and complementary slackness, which together prove a flow optimal. */
function expectProof(network: NetworkSimplex, supplies: number[], arcs: any[]) {
  const left = [...supplies];
  const faults = arcs.filter(({ tail, head, cost, lower, upper }, index) => {
    const flow = network.flow(index);
    const reduced = cost + network.potentials[tail] - network.potentials[head];
    left[tail] -= flow;
    left[head] += flow;
    return flow < lower || flow > upper || (reduced > 0 && flow > lower) || (reduced < 0 && flow < upper);
  });
  expect(faults).toEqual([]);
  expect(left.filter((excess) => excess !== 0)).toEqual([]);
}

function twoWays(firstCost: number, secondCost: number) {
  const network = new NetworkSimplex(2);
  network.addSupply(0, 1);
  network.addSupply(1, -1);
  network.addArc(0, 1, firstCost);
  network.addArc(0, 1, secondCost);
  return network;
}

describe("NetworkSimplex", () => {
  it("agrees with HiGHS while arcs, costs, bounds and supplies change between solves", () => {
    const outcomes = { optimal: 0, infeasible: 0 };
    const property = fc.property(fc.array(step, { minLength: 3, maxLength: 5 }), (steps) => {
      const network = new NetworkSimplex(NODES);
      const supplies = new Array(NODES).fill(0);
      const arcs: any[] = [];
      for (const { added, shipments, changes } of steps) {
        for (const one of added)
          arcs[network.addArc(one.tail, one.head, one.cost, one.upper, one.lower)] = one;
        for (const [from, to, amount] of shipments) {
          network.addSupply(from, amount);
          network.addSupply(to, -amount);
          supplies[from] += amount;
          supplies[to] -= amount;
        }
        for (const [pick, changed] of arcs.length > 0 ? changes : []) {
          const index = pick % arcs.length;
          arcs[index] = { ...arcs[index], ...changed };
          network.setCost(index, changed.cost);
          network.setBounds(index, changed.lower, changed.upper);
        }
        const expected = optimumByHighs(supplies, arcs);
        expect(network.solve()).toBe(expected.status);
        outcomes[expected.status]++;
        if (expected.status === "infeasible") continue;
        expect(network.totalCost()).toBeCloseTo(expected.objective, 6);
        expectProof(network, supplies, arcs);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
    expect(Math.min(outcomes.optimal, outcomes.infeasible)).toBeGreaterThan(50);
  });

  it("tells apart costs that differ by one in 2^47", () => {
    const network = twoWays(2 ** 47 + 1, 2 ** 47);
    network.solve();
    expect([network.flow(0), network.flow(1)]).toEqual([0, 1]);
  });

  it("goes on from its basis when a cost changes", () => {
    const network = twoWays(1, 2);
    network.solve();
    const { pivots } = network;
    network.setCost(0, 3);
    network.solve();
    expect([network.totalCost(), network.pivots - pivots]).toEqual([2, 1]);
  });

  it("needs no pivot from an optimal hint, and drops a hint that points the wrong way", () => {
    const hinted = twoWays(1, 2);
    hinted.startWith(0, 0);
    expect([hinted.solve(), hinted.pivots]).toEqual(["optimal", 0]);
    const misled = twoWays(1, 2);
    misled.startWith(0, misled.addArc(1, 0, 0));
    expect([misled.solve(), misled.totalCost()]).toEqual(["optimal", 1]);
  });

  it("prices the arc that an infeasible network lacks", () => {
    const network = new NetworkSimplex(2);
    network.addSupply(0, 1);
    network.addSupply(1, -1);
    expect(network.solve()).toBe("infeasible");
    expect(1e12 + network.potentials[0] - network.potentials[1]).toBeLessThan(0);
  });

  it("stops at a deadline and carries on afterwards", () => {
    const network = new NetworkSimplex(1000);
    for (let from = 0; from < 999; from++) network.addArc(from, from + 1, 1);
    network.addSupply(0, 1);
    network.addSupply(999, -1);
    expect([network.solve(new Deadline(0)), network.solve(), network.totalCost()]).toEqual([
      "stopped",
      "optimal",
      999,
    ]);
  });

  it("reports a cycle that pays without limit", () => {
    const network = twoWays(1, 2);
    network.addArc(1, 0, -2);
    expect(network.solve()).toBe("unbounded");
  });

  it("refuses a cost that it cannot keep exact", () => {
    expect(() => twoWays(0.5, 1)).toThrow(/whole number/);
  });
});
