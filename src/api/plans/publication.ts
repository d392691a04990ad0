import { GraphQLDateTime } from "graphql-scalars";
import { Ctx, Field, ObjectType, Root } from "type-graphql";
import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import type { Publication } from "../../store/generated/client.js";
import { connectionOf } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { NodeInterface, registerNode } from "../core/node.js";
import { PublicationActionType } from "./plan-enums.js";
import { PlanInterface } from "./plan-interface.js";
import { loadPlan } from "./plan-loaders.js";

@ObjectType("Publication", { implements: NodeInterface, description: "A recorded change of a plan's state." })
export class PublicationType {
  @Field(() => PublicationActionType, { description: "What was done." })
  action!: string;

  @Field(() => String, { description: "Who did it." })
  author!: string;

  @Field(() => String, { nullable: true, description: "Why, in their words." })
  note!: string | null;

  @Field(() => GraphQLDateTime, { description: "When." })
  at!: Date;

  @Field(() => PlanInterface, { description: "The plan to which it was done." })
  plan(@Root() { planId }: Publication, @Ctx() context: Context): Promise<StoredPlan | null> {
    return loadPlan(context, planId);
  }
}

export const PublicationConnection = connectionOf("Publication", () => PublicationType);

export function loadPublication(context: Context, id: string): Promise<Publication | null> {
  return context.loadRow("publication", id, (ids) =>
    context.db.publication.findMany({ where: { id: { in: ids } } }),
  );
}

registerNode({ type: "Publication", find: loadPublication });
