import type { Deadline } from "../../../deadline.js";
import { loadHighs } from "../../../lp/load-highs.js";
import { Random } from "../../../random.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import { describePileUp, planBySurplus } from "../../surplus/surplus-plan.js";
import {
  costBound,
  deadMetresBound,
  flowBoundsOf,
  peakLpBound,
  type FlowBounds,
} from "../bounds/plan-bounds.js";
import { MOST_TRIPS_TO_PROVE, solveExactly } from "../exact/solve-exactly.js";
import { explainNoFlow, explainNoPlan, explainNotFound, explainTooFewBuses } from "../refusals.js";
import { aimsOf, isBetter, scorePlan, type Aim, type ScoredPlan } from "../score.js";
import { anneal, type AnnealedAim } from "../search/anneal.js";
import { addIdleBlock, reachFirstPlan } from "../search/first-plan.js";
import { planAtDepots, planByFlow, planOfSingleTrips, suitsDepots } from "../search/fixed-times.js";
import type { SearchSpace } from "../search/search-space.js";
import { shedBuses } from "../search/shed-buses.js";
import { countChoices, isWithin, tolerancesOf, type Tolerances } from "../tolerances.js";
import type { Part } from "./split-parts.js";

/** What is known of one part. It is plain data, so that it can pass between threads. */
export interface PartResult {
  /** It keeps every rule. */
  plan: ScoredPlan | null;
  /** Why there is no plan. */
  refusal: { isProven: boolean; reason: string } | null;
  /** With no plan: the one that came nearest. */
  nearest?: ScoredPlan;
  bounds: FlowBounds;
  /** In cost units, under objective `cost`. */
  costBound: number;
  optimal: boolean;
  /** The fewest buses found to run the trips if none had to be maintained, where that is fewer than the plan's. */
  busesUnmaintained: number | null;
}

const NO_BOUNDS: FlowBounds = { buses: 0, flowBuses: 0, deadMetres: 0, deadMetresAtFewest: 0 };

/** Takes one independent part through the stages of the search. */
export class PartSolver {
  private readonly problem: BlocksProblem;
  private readonly space: SearchSpace;
  /** The part's real tolerances, which bounds must allow for. The search may have narrower ones. */
  private readonly tolerances: Tolerances;
  private readonly isTiny: boolean;
  private readonly retimes: boolean;
  private readonly result: PartResult;

  constructor(
    private readonly part: Part,
    known: PartResult | null,
    private readonly onImproved: (result: PartResult) => void,
  ) {
    const problem = (this.problem = part.selection.problem);
    this.tolerances = tolerancesOf(problem);
    this.isTiny = problem.trips.count <= MOST_TRIPS_TO_PROVE;
    this.retimes = countChoices(this.tolerances) > problem.trips.count;
    this.result = known ?? {
      plan: null,
      refusal: null,
      bounds: NO_BOUNDS,
      costBound: 0,
      optimal: false,
      busesUnmaintained: null,
    };
    const { tolerances, patience } = part;
    this.space = { problem, tolerances, patience, random: new Random(1), offer: (plan) => this.offer(plan) };
  }

  /** Finds the bounds and a first plan, starting from `earlier` if that is within the part's windows. */
  async begin(deadline: Deadline, earlier: ScoredPlan | null): Promise<PartResult> {
    const { problem, result } = this;
    const bounds = flowBoundsOf(problem, this.tolerances, deadline.share(0.4));
    if (bounds === null) return this.refuse(true, explainNoFlow(problem));
    const shortage = explainTooFewBuses(problem, bounds.buses);
    if (shortage !== null) return this.refuse(true, shortage);
    this.raiseBounds(bounds);
    const isUsable = earlier !== null && isWithin(this.space.tolerances, earlier.moves);
    const start = isUsable ? earlier : await this.bestStart(deadline.share(0.5));
    const nearest = reachFirstPlan(this.space, start, deadline);
    if (result.plan === null) await this.prove(deadline);
    if (result.plan !== null || result.refusal !== null) return result;
    result.nearest = nearest;
    return this.refuse(false, explainNotFound(problem, nearest));
  }

  /** After `begin`: seeks the fewest buses, and nothing else. */
  async shrink(deadline: Deadline): Promise<PartResult> {
    const { result } = this;
    if (result.plan === null) return result;
    const { score } = await this.shed(result.plan, deadline);
    if (score.buses > result.bounds.buses) await this.prove(deadline);
    return result;
  }

  /** After `begin`: pursues each aim in turn. */
  async improve(deadline: Deadline): Promise<PartResult> {
    const { problem, result, space } = this;
    if (result.plan === null) return result;
    const smallest = await this.shed(result.plan, deadline.share(0.65));
    if (problem.options.objective === "cost") await this.lowerCost(smallest, deadline.share(0.6));
    else if (problem.options.maintenanceSeconds !== null)
      await this.countBusesUnmaintained(result.plan, deadline.share(0.25));
    const stages: [AnnealedAim, number][] = [
      ["unmaintained", this.retimes ? 0.35 : 0.6],
      ["movedTrips", 0.65],
    ];
    for (const [aim, share] of stages) anneal(space, result.plan, aim, 0, deadline.share(share));
    await this.relink(result.plan, deadline.share(0.5));
    if (problem.options.objective === "fleet" && result.plan.score.cost > this.costFloor(result.plan)) {
      const { moves } = result.plan;
      anneal(space, result.plan, "cost", this.costFloor(result.plan), deadline.share(0.7));
      const hasOtherMoves = result.plan.moves.some((move, trip) => move !== moves[trip]);
      if (hasOtherMoves) await this.relink(result.plan, deadline.share(0.8));
    }
    await this.prove(deadline);
    return result;
  }

  private async bestStart(deadline: Deadline): Promise<ScoredPlan> {
    const { problem, space } = this;
    const unmoved = new Int32Array(problem.trips.count);
    const atDepots = suitsDepots(problem) ? await planAtDepots(problem, unmoved, deadline.share(0.6)) : null;
    const starts = [
      atDepots,
      atDepots === null || problem.options.overnight === "terminus"
        ? planByFlow(problem, unmoved, deadline)
        : null,
      describePileUp(problem) === null ? planBySurplus(problem, space.tolerances, deadline) : null,
    ];
    const found = starts.filter((start) => start !== null);
    return (found.length > 0 ? found : [planOfSingleTrips(problem)])
      .map((start) => scorePlan(problem, space.tolerances.order, start))
      .reduce((best, start) => (isBetter(problem, start.score, best.score) ? start : best));
  }

  /** The LP is worth its time only if a hasty search has not already reached the flow's bound. */
  private async shed(start: ScoredPlan, deadline: Deadline): Promise<ScoredPlan> {
    const { problem, result, space } = this;
    const hasty = { ...space, patience: Math.ceil(space.patience / 16) };
    const plan = shedBuses(hasty, start, result.bounds.buses, deadline.share(0.6));
    if (plan.score.buses > result.bounds.buses && this.retimes && this.part.seconds > 0) {
      const buses = peakLpBound(
        await loadHighs(),
        problem,
        this.tolerances,
        this.part.seconds / 5,
        deadline.share(0.6),
      );
      this.raiseBounds({ ...result.bounds, buses });
    }
    return shedBuses(space, plan, result.bounds.buses, deadline);
  }

  /** The cheapest plan may lie near the smallest fleet or near the cheapest so far, and may want more buses. */
  private async lowerCost(smallest: ScoredPlan, deadline: Deadline): Promise<void> {
    const { problem, result, space } = this;
    await this.relink(smallest, deadline.share(0.2));
    const starts = [...new Set([smallest, result.plan ?? smallest])];
    starts.forEach((start, index) => {
      const blocks = start.blocks.map((block) => ({ ...block }));
      for (const group of problem.limits.length === 0 ? problem.groups.keys() : [])
        addIdleBlock(problem, blocks, group, NONE);
      anneal(
        space,
        { ...start, blocks },
        "cost",
        result.costBound,
        deadline.share(1 / (starts.length - index)),
      );
    });
  }

  private async countBusesUnmaintained({ score }: ScoredPlan, deadline: Deadline): Promise<void> {
    const { part, result } = this;
    // A tiny problem's bound may come from the integer program, which counts maintenance.
    if (score.buses <= (this.isTiny ? result.bounds.flowBuses : result.bounds.buses)) return;
    const problem = { ...this.problem, options: { ...this.problem.options, maintenanceSeconds: null } };
    const hasty = {
      ...part,
      selection: { ...part.selection, problem },
      patience: Math.ceil(part.patience / 8),
      seconds: 0,
    };
    const solver = new PartSolver(hasty, null, () => {});
    await solver.begin(deadline.share(0.5), null);
    const buses = (await solver.shrink(deadline)).plan?.score.buses ?? Infinity;
    if (buses < score.buses) result.busesUnmaintained = buses;
  }

  /** With the moves settled, the solvers for fixed times know best how to link the trips. */
  private async relink({ moves }: ScoredPlan, deadline: Deadline): Promise<void> {
    const { problem } = this;
    if (deadline.passed) return;
    const plans = [
      problem.options.overnight === "terminus" ? planByFlow(problem, moves, deadline) : null,
      suitsDepots(problem) ? await planAtDepots(problem, moves, deadline) : null,
    ];
    for (const plan of plans)
      if (plan !== null) this.offer(scorePlan(problem, this.space.tolerances.order, plan), true);
  }

  private async prove(deadline: Deadline): Promise<void> {
    const { problem, result, space } = this;
    const floorsAt = (plan: ScoredPlan | null): Partial<Record<Aim, number>> => ({
      buses: result.bounds.buses,
      cost: plan === null ? 0 : this.costFloor(plan),
    });
    const isAtFloors = (plan: ScoredPlan): boolean =>
      aimsOf(problem).every((aim) => plan.score[aim] <= (floorsAt(plan)[aim] ?? 0));
    result.optimal = result.plan !== null && isAtFloors(result.plan);
    if (result.optimal || !this.isTiny) return;
    const known = { plan: result.plan, floors: { buses: result.bounds.buses } };
    const { isFenced } = this.part;
    const tolerances = isFenced ? space.tolerances : this.tolerances;
    const { plan, least } = solveExactly(await loadHighs(), problem, tolerances, known, deadline);
    if (plan !== null) this.offer(plan);
    // A proof within fences says nothing of the plans beyond them.
    if (isFenced) return;
    if (Object.values(least).includes(Infinity)) this.refuse(true, explainNoPlan(problem));
    if (plan === null) return;
    this.raiseBounds({ ...result.bounds, buses: least.buses ?? 0 });
    if (problem.options.objective === "cost") result.costBound = least.cost ?? result.costBound;
    result.optimal = aimsOf(problem).every((aim) => aim in least);
  }

  /** No plan costs less; under objective `fleet`, no plan with as many buses as this one. */
  private costFloor({ score }: ScoredPlan): number {
    const { result } = this;
    return this.problem.options.objective === "cost"
      ? result.costBound
      : deadMetresBound(result.bounds, score.buses);
  }

  private raiseBounds(bounds: FlowBounds): void {
    const { result } = this;
    result.bounds = { ...bounds, buses: Math.max(bounds.buses, result.bounds.buses) };
    result.costBound = costBound(this.problem, result.bounds.buses, bounds.deadMetres);
  }

  private offer(plan: ScoredPlan, winsTies = false): void {
    const { problem, result } = this;
    if (plan.score.violation > 0) return;
    const best = result.plan?.score;
    if (
      best !== undefined &&
      (winsTies ? isBetter(problem, best, plan.score) : !isBetter(problem, plan.score, best))
    )
      return;
    result.plan = plan;
    this.onImproved(result);
  }

  private refuse(isProven: boolean, reason: string): PartResult {
    this.result.refusal = { isProven, reason };
    return this.result;
  }
}
