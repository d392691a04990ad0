// The blocks question, narrowed to the options that each view takes.
import { blocksKind } from "../kinds/blocks/blocks-kind.js";
import type { BlocksPlanOptions, BlocksTypes } from "../kinds/blocks/types.js";
import { TIME_LIMIT_OPTION } from "../kinds/option-spec.js";
import type { PlanKind } from "../kinds/plan-kind.js";

function optionsNamed(...keys: (keyof BlocksPlanOptions)[]): PlanKind<BlocksTypes>["options"] {
  return blocksKind.options.filter(({ key }) => keys.some((wanted) => wanted === key));
}

export const surplusQuestion: PlanKind<BlocksTypes> = {
  ...blocksKind,
  options: optionsNamed("minLayoverSeconds", "minLayoverShare", "overnight"),
};

export const fleetCurveQuestion: PlanKind<BlocksTypes> = {
  ...blocksKind,
  options: [
    {
      ...TIME_LIMIT_OPTION,
      description: "Seconds that the searches for all the tolerances share.",
      value: { type: "number", least: 0.1, most: 600 },
    },
    ...optionsNamed(
      "minLayoverSeconds",
      "minLayoverShare",
      "maxLayoverSeconds",
      "maxSpreadSeconds",
      "maxDeadheadSeconds",
      "routeChange",
      "keepTripOrder",
      "overnight",
      "maintenanceSeconds",
      "maintenanceEveryDays",
    ),
  ],
  defaultOptions: () => ({ ...blocksKind.defaultOptions(null), timeLimitSeconds: 30 }),
};
