// Runs in a solver's thread, which loads nothing of the database.
import { checkBlocks } from "../../check/blocks/check-blocks.js";
import type { BlocksInputs, BlocksOptions } from "../../model/blocks.js";
import type { FleetPoint } from "../../model/retiming.js";
import { fromMinutes } from "../../model/units.js";
import { traceFleetCurve } from "../../solvers/blocks/retiming/fleet-curve.js";

export interface FleetCurveTask {
  inputs: BlocksInputs;
  options: BlocksOptions;
  /** Ascending. */
  toleranceMinutes: number[];
}

export default async function run({
  inputs,
  options,
  toleranceMinutes,
}: FleetCurveTask): Promise<FleetPoint[]> {
  const results = await traceFleetCurve(inputs, options, toleranceMinutes.map(fromMinutes));
  const points = results.map((result, index): FleetPoint => {
    const point = {
      toleranceMinutes: toleranceMinutes[index],
      fleetSize: null,
      fleetLowerBound: null,
      reason: null,
    };
    if (result.outcome !== "solved") return { ...point, reason: result.reason };
    const maxRetimeSeconds = fromMinutes(point.toleranceMinutes);
    const { violations, figures } = checkBlocks(inputs, { ...options, maxRetimeSeconds }, result.solution);
    if (violations.length > 0)
      throw new Error(`A plan of the fleet curve breaks a rule: ${violations[0].message}`);
    return { ...point, fleetSize: figures.fleetSize, fleetLowerBound: result.findings.fleetLowerBound };
  });
  return points.map((point, index) => {
    if (point.fleetSize === null) return point;
    // A plan holds for every larger tolerance too, and a bound for every smaller one.
    const fleetSize = Math.min(...points.slice(0, index + 1).map((each) => each.fleetSize ?? Infinity));
    return {
      ...point,
      fleetSize,
      fleetLowerBound: Math.max(...points.slice(index).map((each) => each.fleetLowerBound ?? 0)),
    };
  });
}
