import type { PlanKindName, PlanStatus } from "../../model/plan.js";
import type { PlanOrigin, PlanState, PublicationAction } from "../../store/generated/client.js";
import { enumOf } from "../core/enums.js";

export const PlanKindType = enumOf<PlanKindName>("PlanKind", "The question that a plan answers.", {
  service: "How many trips and buses each route needs in each shift.",
  blocks: "Which bus runs which trips.",
  allocation: "Which depot houses each schedule.",
  expansion: "Which depots should grow, and which sites should open.",
});

export const PlanStateType = enumOf<PlanState>("PlanState", "Where a plan stands in its series.", {
  DRAFT: "Never published.",
  PUBLISHED: "In force. A series has at most one.",
  SUPERSEDED: "In force until another was published.",
  ARCHIVED: "Shelved. It can still be read, compared and published.",
});

export const PlanStatusType = enumOf<PlanStatus>("PlanStatus", "How good a plan is known to be.", {
  OPTIMAL: "It passed the checker, and no plan is better.",
  FEASIBLE: "It passed the checker; `gap` says how much better a plan might be.",
  VIOLATES_RULES: "The checker found violations. It cannot be published while today's network gives any.",
});

export const PlanOriginType = enumOf<PlanOrigin>("PlanOrigin", "How a plan was made.", {
  SOLVED: "By a solver, from the network.",
  RERUN: "By a solver, from its parent's snapshot.",
  EDITED: "By hand, from its parent.",
  SUPPLIED: "By a client, which sent it to be checked.",
});

export const PublicationActionType = enumOf<PublicationAction>(
  "PublicationAction",
  "What was done to a plan.",
  {
    PUBLISH: "It was put in force.",
    ROLL_BACK: "It was put in force in place of a later version.",
    WITHDRAW: "It was archived while in force, which left none in force.",
    ARCHIVE: "It was archived while not in force.",
  },
);
