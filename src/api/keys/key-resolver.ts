import { GraphQLDateTime } from "graphql-scalars";
import { Arg, Args, Ctx, Field, ID, InputType, Mutation, ObjectType, Query, Resolver } from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import type { Actor, Role } from "../../planning/access.js";
import { createKey, keysManagedBy, revokeKey } from "../../planning/keys/manage-keys.js";
import type { ApiKey } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import { PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOf, windowQuery } from "../core/paging.js";
import { attempt, Payload } from "../core/payload.js";
import { ApiKeyConnection, ApiKeyType, RoleType, ViewerType } from "./key-types.js";

@InputType({ description: "A new key." })
class ApiKeyCreateInput {
  @Field(() => RoleType, { description: "What it may do." })
  role!: Role;

  @Field(() => String, {
    nullable: true,
    description: "Who or what will use it. Defaults to its role and prefix.",
  })
  name?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Its network. With none, it holds its role in every network.",
  })
  networkId?: string | null;

  @Field(() => ID, { nullable: true, description: "For a depot manager: their depot." })
  depotId?: string | null;

  @Field(() => GraphQLDateTime, {
    nullable: true,
    description: "When it stops working. Defaults to never.",
  })
  expiresAt?: Date | null;
}

@InputType({ description: "Which key to revoke." })
class ApiKeyRevokeInput {
  @Field(() => ID, { description: "The key's id, not its secret." })
  id!: string;
}

@ObjectType()
abstract class ApiKeyPayload extends Payload {
  @Field(() => ApiKeyType, { nullable: true, description: "The key." })
  apiKey?: ApiKey;
}

@ObjectType({ description: "The revoked key, or why it was not." })
class ApiKeyRevokePayload extends ApiKeyPayload {}

@ObjectType({ description: "A new key and its secret." })
class ApiKeyCreatePayload extends ApiKeyPayload {
  @Field(() => String, { nullable: true, description: "The Bearer token. It is shown only this once." })
  secret?: string;
}

@Resolver()
export class KeyResolver {
  @Query(() => ViewerType, { description: "Who is calling, and what they may do." })
  @Access("VIEWER")
  viewer(@Ctx() { actor }: Context): Actor {
    return actor;
  }

  @Query(() => ApiKeyConnection, { description: "The keys of the networks where the caller is an admin." })
  @Access("ADMIN")
  apiKeys(@Ctx() { db, actor }: Context, @Args(() => PageArgs) page: PageArgs): Promise<Connection<ApiKey>> {
    const where = keysManagedBy(actor);
    return pageOf(page, {
      find: (window) => db.apiKey.findMany(windowQuery(where, window)),
      count: () => db.apiKey.count({ where }),
    });
  }

  @Mutation(() => ApiKeyCreatePayload, { description: "Makes a key. Only its hash is stored." })
  @Access("ADMIN")
  apiKeyCreate(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ApiKeyCreateInput, { description: "The key to make." }) input: ApiKeyCreateInput,
  ): Promise<ApiKeyCreatePayload> {
    return attempt(() =>
      createKey(services, actor, {
        ...input,
        networkId: input.networkId == null ? null : rowIdOf("Network", input.networkId, "networkId"),
        depotId: input.depotId == null ? null : rowIdOf("Depot", input.depotId, "depotId"),
      }),
    );
  }

  @Mutation(() => ApiKeyRevokePayload, {
    description: "Ends a key for good, and closes its open subscriptions.",
  })
  @Access("ADMIN")
  apiKeyRevoke(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ApiKeyRevokeInput, { description: "Which key." }) { id }: ApiKeyRevokeInput,
  ): Promise<ApiKeyPayload> {
    return attempt(async () => ({ apiKey: await revokeKey(services, actor, rowIdOf("ApiKey", id)) }));
  }
}
