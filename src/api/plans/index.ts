import { ComparisonResolver } from "./comparison.js";
import { HistoryResolver } from "./history.js";
import { PlanMutations } from "./plan-mutations.js";
import { JobPlanResolver, PlanQueries } from "./plan-queries.js";
import { PublicationSubscription } from "./publication-subscription.js";

export const PLAN_RESOLVERS = [
  PlanQueries,
  JobPlanResolver,
  ComparisonResolver,
  HistoryResolver,
  PlanMutations,
  PublicationSubscription,
];
