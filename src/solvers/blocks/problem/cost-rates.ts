import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { BusType, Depot } from "../../../model/network.js";
import {
  METRES_PER_KM,
  SECONDS_PER_DAY,
  SECONDS_PER_MINUTE,
  roundDown,
  roundUp,
} from "../../../model/units.js";
import { UserError } from "../../../model/user-error.js";
import { formatNumber } from "../../../model/wording.js";
import { MAX_PATH_COST } from "../../flow/network-simplex.js";
import type { VehicleGroup } from "./problem.js";

type GroupRates = Pick<VehicleGroup, "fixedCost" | "costPerMetre" | "costPerTripMetre" | "costPerSecond">;

/** Makes whole both a whole rate per km, by the metre, and a whole rate per minute, by the second. */
const BASE_SCALE = 3000;
/** A long block stays under this many units, so that the sums of a whole plan are exact in a double. */
const MOST_UNITS_PER_BLOCK = 1e12;
const LONG_BLOCK_METRES = 1_000_000;

/**
 * Expresses the objective in whole cost units, as large as its rates allow: whole costs make comparisons exact
 * and let a bound be rounded up. A rate with too many decimals is rounded down, which keeps bounds valid.
 */
export class CostRates {
  readonly scale: number;
  readonly routeChangeCost: number;
  readonly changeCost: number;
  private readonly countsMoney: boolean;

  constructor(inputs: BlocksInputs, options: BlocksOptions) {
    this.countsMoney = options.objective === "cost";
    const routePenalty = options.routeChange === "penalised" ? options.routeChangePenalty : 0;
    const changePenalty = inputs.nearBlocks === null ? 0 : options.changePenalty;
    this.scale = this.countsMoney ? moneyScale(inputs, [routePenalty, changePenalty]) : METRES_PER_KM;
    this.routeChangeCost = options.routeChange === "forbidden" ? Infinity : this.units(routePenalty);
    this.changeCost = this.units(changePenalty);
  }

  ofGroup(depot: Depot | null, busType: BusType | null): GroupRates {
    if (!this.countsMoney) return { fixedCost: 0, costPerMetre: 1, costPerTripMetre: 0, costPerSecond: 0 };
    const costPerMetre = this.units((busType?.costPerKm ?? 0) / METRES_PER_KM);
    return {
      fixedCost: this.units(busType?.fixedCost ?? 0),
      costPerMetre,
      costPerTripMetre: costPerMetre,
      costPerSecond: this.units((depot?.costPerMinute ?? 0) / SECONDS_PER_MINUTE),
    };
  }

  private units(amount: number): number {
    return roundDown(amount * this.scale);
  }
}

function moneyScale({ busTypes, depots }: BlocksInputs, penalties: number[]): number {
  const lumps = [...penalties, ...busTypes.map((busType) => busType.fixedCost)];
  const perMetre = busTypes.map((busType) => busType.costPerKm / METRES_PER_KM);
  const perSecond = depots.map((depot) => depot.costPerMinute / SECONDS_PER_MINUTE);
  const longBlock =
    Math.max(1, ...lumps) +
    Math.max(0, ...perMetre) * LONG_BLOCK_METRES +
    Math.max(0, ...perSecond) * SECONDS_PER_DAY;
  const rates = [...lumps, ...perMetre, ...perSecond];
  let scale = BASE_SCALE;
  const isExact = (): boolean => rates.every((rate) => roundDown(rate * scale) === roundUp(rate * scale));
  while (!isExact() && longBlock * scale * 10 <= MOST_UNITS_PER_BLOCK) scale *= 10;
  scale /= rates.reduce((divisor, rate) => commonDivisor(divisor, roundDown(rate * scale)), scale);
  if (longBlock * scale <= MAX_PATH_COST) return scale;
  const message = `The costs are too large to add up exactly: one bus's day could come to ${formatNumber(longBlock)}. Give the bus types' and depots' costs in a larger unit, such as thousands.`;
  throw new UserError("INVALID", message, { field: "objective" });
}

function commonDivisor(first: number, second: number): number {
  return second === 0 ? first : commonDivisor(second, first % second);
}
