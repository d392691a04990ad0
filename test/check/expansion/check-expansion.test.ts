import { expect, it } from "vitest";
import { checkExpansion } from "../../../src/check/expansion/check-expansion.js";
import type { ExpansionInputs, ExpansionOptions, ExpansionSolution } from "../../../src/model/expansion.js";
import {
  PAPER_EXPANSION,
  expansionOptions,
  inRepository,
  readExpansionInputs,
  withDepots,
} from "../../support/depot-plans.js";

const paper = await readExpansionInputs(inRepository("seeds/expansion"));
const flow = (depot: string, terminus: string, buses: number) => ({
  depot,
  from: terminus,
  to: terminus,
  busType: null,
  buses,
});
// Table III of Agrawal and Dhingra.
const ADDITIONS = [
  { depot: "D1", added: 5 },
  { depot: "D2", added: 40 },
  { depot: "D3", added: 20 },
];
const FLOWS = [
  flow("D1", "R3", 40),
  flow("D2", "R1", 30),
  flow("D2", "R2", 5),
  flow("D2", "R4", 35),
  flow("D3", "R2", 20),
];

interface Case extends Partial<ExpansionSolution> {
  inputs?: ExpansionInputs;
  options?: Partial<ExpansionOptions>;
}

const check = ({ inputs = paper, options, additions = ADDITIONS, flows = FLOWS }: Case) =>
  checkExpansion(inputs, expansionOptions({ ...PAPER_EXPANSION, ...options }), { additions, flows });

it("measures building and dead running apart", () => {
  // 2 × (40 × 3 + 30 × 8 + 5 × 9 + 35 × 4 + 20 × 2) km a day, at 4 a km. Ten years at 10% are worth 6.144567 of one.
  const { violations, figures } = check({ options: { budget: 37_350_000 } });
  expect(violations).toEqual([]);
  expect(figures).toMatchObject({
    deadMetres: 1_170_000,
    capitalCost: 37_350_000,
    buses: 130,
    placesAdded: 65,
  });
  expect(figures.runningCost).toBeCloseTo(1170 * 4 * 365 * 6.144567, 0);
});

it("charges a fixed cost only where something is built", () => {
  const inputs = withDepots(paper, { D1: { capacity: 40, fixedCost: 7 }, D3: { fixedCost: 11 } });
  const { figures } = check({ inputs, additions: ADDITIONS.slice(1) });
  expect(figures.depots.map(({ capitalCost }) => capitalCost)).toEqual([0, 22_000_000, 12_200_011]);
});

it.each<[string, string, Case]>([
  ["UNKNOWN_REFERENCE", "no depot D9", { additions: [...ADDITIONS, { depot: "D9", added: 1 }] }],
  ["COUNT_INVALID", "-1 places added", { additions: [...ADDITIONS, { depot: "D1", added: -1 }] }],
  ["COUNT_INVALID", "0.5 buses sent", { flows: [...FLOWS, flow("D1", "R1", 0.5)] }],
  ["DEMAND", "start at R3 number 40, and 39 are sent", { flows: FLOWS.with(0, flow("D1", "R3", 39)) }],
  ["DEMAND", "start at R9 are not needed", { flows: [...FLOWS, flow("D1", "R9", 1)] }],
  [
    "NO_DEADHEAD",
    "R3 have no known run",
    { inputs: { ...paper, deadheads: paper.deadheads.filter(({ to }) => to !== "R3") } },
  ],
  [
    "DEPOT_OVER_CAPACITY",
    "D1 houses 40 buses, and has 39 places",
    { additions: ADDITIONS.with(0, { depot: "D1", added: 4 }) },
  ],
  ["DEPOT_UNDER_MINIMUM", "needs at least 21", { inputs: withDepots(paper, { D3: { minBuses: 21 } }) }],
  [
    "MAX_EXPANSION",
    "D3 gains 21 places, and can gain 20",
    { additions: [...ADDITIONS, { depot: "D3", added: 1 }] },
  ],
  ["BUDGET", "the budget is 37,349,999", { options: { budget: 37_349_999 } }],
])("reports %s: %s", (rule, words, given) => {
  expect(check(given).violations).toMatchObject([{ rule, message: expect.stringContaining(words) }]);
});
