import type { Deadline } from "../../../deadline.js";
import { withProgram } from "../../../lp/linear-program.js";
import type { Highs } from "../../../lp/load-highs.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { aimsOf, isBetter, scorePlan, type Aim, type ScoredPlan } from "../score.js";
import type { Tolerances } from "../tolerances.js";
import { BoundedProgram, valueOf } from "./bounded-program.js";
import { linkChoicesOf } from "./link-choices.js";
import { PlanProgram } from "./plan-program.js";

export const MOST_TRIPS_TO_PROVE = 20;
const MOST_LINKS_TO_PROVE = 1500;
/** For each aim. A limit on nodes, unlike one on time, gives the same answer on every machine. */
const MOST_NODES = 300;

export interface Proof {
  /** The best plan known, which may be the one given. */
  plan: ScoredPlan | null;
  /** For the leading aims: the least value that any plan can have, given those before. Infinity if there is none. */
  least: Partial<Record<Aim, number>>;
}

/** Settles the aims one by one, as far as it can. An aim that the known plan has at its floor needs no search. */
export function solveExactly(
  highs: Highs,
  problem: BlocksProblem,
  tolerances: Tolerances,
  known: { plan: ScoredPlan | null; floors: Partial<Record<Aim, number>> },
  deadline: Deadline,
): Proof {
  const proof: Proof = { plan: known.plan, least: {} };
  const choices = problem.trips.count > MOST_TRIPS_TO_PROVE ? null : linkChoicesOf(problem, tolerances);
  if (choices === null || choices.length > MOST_LINKS_TO_PROVE) return proof;
  return withProgram(highs, (program) => {
    const model = new BoundedProgram(program);
    const planProgram = new PlanProgram(problem, tolerances, choices, model);
    const leastOf = (aim: Aim): number | null => {
      model.minimise(planProgram.aims[aim]);
      const { status, values } = program.solve({
        timeLimitSeconds: deadline.remainingSeconds,
        highsOptions: { mip_max_nodes: MOST_NODES },
      });
      // With a plan in hand, a verdict of infeasible could only come from rounding.
      if (status === "infeasible") return proof.plan === null ? Infinity : null;
      if (status === "unknown") return null;
      const found = scorePlan(problem, tolerances.order, planProgram.planOf(values));
      const runsAll = found.blocks.reduce((sum, { trips }) => sum + trips.length, 0) === problem.trips.count;
      const isSound = runsAll && found.score.violation === 0;
      if (isSound && (proof.plan === null || isBetter(problem, found.score, proof.plan.score)))
        proof.plan = found;
      const least = valueOf(planProgram.aims[aim], values);
      return status === "optimal" && proof.plan?.score[aim] === least ? least : null;
    };
    for (const aim of aimsOf(problem)) {
      const floor = known.floors[aim] ?? 0;
      const least = proof.plan?.score[aim] === floor ? floor : leastOf(aim);
      if (least !== null) proof.least[aim] = least;
      if (least === null || least === Infinity) break;
      model.require(planProgram.aims[aim], floor, least + 0.5);
    }
    return proof;
  });
}
