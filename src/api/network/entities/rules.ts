// Operating rules that are stored with a network.
import type { AllocationRuleKind } from "../../../model/rules.js";
import { enumOf } from "../../core/enums.js";
import type { Declaration } from "../generic/declaration.js";
import { reference } from "../generic/reference-fields.js";
import { amount, code, filtering, minutes, oneOf, texts, timeOfDay, whole } from "../generic/value-fields.js";

export const LAYOVER_RULES: Declaration<"layoverRules"> = {
  collection: "layoverRules",
  fields: {
    code: code(),
    terminus: reference("It applies to trips that end here. Null is anywhere."),
    route: reference("It applies to trips of this route. Null is any."),
    seconds: minutes("minutes", "The least layover, in minutes."),
    share: amount("The least layover as a share of the trip's time, where that is longer: 0.1 is a tenth."),
  },
};

export const TRAFFIC_PERIODS: Declaration<"trafficPeriods"> = {
  collection: "trafficPeriods",
  fields: {
    code: code(),
    startSeconds: timeOfDay("When it starts"),
    endSeconds: timeOfDay("When it ends"),
    factor: amount("How many times as long a deadhead takes in it."),
  },
};

const AllocationRuleKindType = enumOf<AllocationRuleKind>(
  "AllocationRuleKind",
  "What an allocation rule demands.",
  {
    FORBIDDEN: "None of the schedules is at the depot.",
    TOGETHER: "The schedules share a depot.",
    IMPLIES: "If the first schedule is at the depot, the others are too.",
    AT_LEAST: "At least `count` of the schedules are at the depot.",
    AT_MOST: "At most `count` of the schedules are at the depot.",
  },
);

export const ALLOCATION_RULES: Declaration<"allocationRules"> = {
  collection: "allocationRules",
  fields: {
    code: code(),
    kind: filtering(oneOf(AllocationRuleKindType, "What it demands.")),
    timetable: reference("The timetable whose schedules it names. Null names schedules that have none."),
    schedules: texts("The schedules' codes, so that the rule outlives their republishing."),
    depot: reference("The depot. Every kind but `TOGETHER` has one."),
    count: whole("The number of schedules, for `AT_LEAST` and `AT_MOST`."),
  },
};
