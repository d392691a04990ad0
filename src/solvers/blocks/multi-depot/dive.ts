import type { Deadline } from "../../deadline.js";
import type { Random } from "../../random.js";
import type { CostedPlan } from "../problem/incumbent.js";
import { GroupChoices } from "./group-choices.js";
import { leadersOf } from "./leaders.js";
import { planWithGroups } from "./arc-plans.js";
import { ROUGHLY, type PriceSweeper } from "./price-sweeper.js";
import type { ArcRelaxation } from "./arc-relaxation.js";

/** Of the divided trips, this share is settled between one solve and the next. */
const SETTLED_PER_STEP = 0.1;
/** Shares are blurred by this much, so that each dive ends in a different plan. */
const BLUR = 0.25;

/** Gives the divided trips to their leading groups, the surest first, until none is left. Null is a dead end. */
export function dive(
  core: ArcRelaxation,
  sweeper: PriceSweeper,
  random: Random,
  deadline: Deadline,
): CostedPlan | null {
  let node = core.narrowedTo(core.network.filter(() => true));
  while (!deadline.passed) {
    sweeper.solve(node, Infinity, ROUGHLY);
    if (node.bound === Infinity) return null;
    const { group, share, divided } = leadersOf(node.network);
    if (divided.length === 0) return planWithGroups(core.network, group);
    const sureness = share.map((own) => own + BLUR * random.share());
    divided.sort((first, second) => sureness[second] - sureness[first]);
    const choices = new GroupChoices(node.network);
    for (const trip of divided.slice(0, Math.ceil(SETTLED_PER_STEP * divided.length)))
      choices.fix(trip, group[trip]);
    node = node.narrowedTo(choices.remainingArcs());
  }
  return null;
}
