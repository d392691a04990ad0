import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { AllocationResolver } from "./allocation/allocation-resolver.js";
import { BlocksMutations } from "./blocks/blocks-mutations.js";
import { NodeResolver } from "./core/node.js";
import { requireStorableInputs } from "./core/storable-input.js";
import { ExpansionResolver } from "./expansion/expansion-resolver.js";
import { AuditResolver } from "./network/audit-resolver.js";
import { EntityResolver } from "./network/entity-resolver.js";
import { NetworkResolver } from "./network/network-resolver.js";
import { JobResolver } from "./jobs/job-resolver.js";
import { NetworkJobsResolver } from "./jobs/network-jobs.js";
import { KeyResolver } from "./keys/key-resolver.js";
import { PLAN_RESOLVERS } from "./plans/index.js";
import { RetimingResolver } from "./retiming/retiming-resolver.js";
import { MapTilesResolver } from "./server/map-tiles.js";
import { RouteServicesResolver } from "./service/route-services.js";
import { ServiceMutations } from "./service/service-mutations.js";
import { NetworkExportsResolver, PlanExportsResolver } from "./files/export-resolvers.js";
import { EstimatesResolver } from "./roads/estimates-resolver.js";
import { MeasureResolver } from "./roads/measure-resolver.js";

export function buildApiSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      NodeResolver,
      NetworkResolver,
      EntityResolver,
      AuditResolver,
      JobResolver,
      NetworkJobsResolver,
      KeyResolver,
      MapTilesResolver,
      NetworkExportsResolver,
      PlanExportsResolver,
      EstimatesResolver,
      MeasureResolver,
      ...PLAN_RESOLVERS,
      ServiceMutations,
      RouteServicesResolver,
      BlocksMutations,
      RetimingResolver,
      AllocationResolver,
      ExpansionResolver,
    ],
    validate: false,
    // type-graphql insists on one, but each subscription has its own source: the events of store/.
    pubSub: {} as PubSub,
  });
  requireStorableInputs(schema);
  return schema;
}
