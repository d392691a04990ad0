import { GraphQLDateTime } from "graphql-scalars";
import { Ctx, Field, ObjectType, Root } from "type-graphql";
import { roleIn, type Grant, type Role } from "../../planning/access.js";
import type { ApiKey, Network } from "../../store/generated/client.js";
import { connectionOf } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { NodeInterface, registerNode } from "../core/node.js";
import { loadById, loadNetwork } from "../network/loaders.js";
import { DepotType, NetworkType } from "../network/types.js";

export const RoleType = enumOf<Role>("Role", "What a caller may do. Each role includes those before it.", {
  VIEWER: "Reads the network and its plans.",
  DEPOT_MANAGER: "Also changes the data of one depot.",
  PLANNER: "Also changes any data, solves and publishes.",
  ADMIN: "Also manages keys and the network itself.",
});

@ObjectType("Grant", { description: "A role, and where it holds." })
class GrantType {
  @Field(() => RoleType, { description: "The role." })
  role!: Role;

  @Field(() => NetworkType, { nullable: true, description: "Its network. Null means every network." })
  async network(@Root() { networkId }: Grant, @Ctx() context: Context): Promise<Network | null> {
    return networkId === null ? null : loadNetwork(context, networkId);
  }

  @Field(() => DepotType, { nullable: true, description: "A depot manager's depot." })
  depot(@Root() { depotId }: Grant, @Ctx() context: Context): Promise<object | null> {
    return loadById(context, "depots", depotId);
  }
}

@ObjectType("Viewer", { description: "Whoever presented the request's key or token." })
export class ViewerType {
  @Field(() => String, { description: "The name that is recorded as the author of what they do." })
  name!: string;

  @Field(() => [GrantType], { description: "Their roles. A key has one; a token may have several." })
  grants!: Grant[];
}

@ObjectType("ApiKey", { implements: NodeInterface, description: "A key, without its secret." })
export class ApiKeyType {
  @Field(() => String, { description: "Recorded as the author of what is done with it." })
  name!: string;

  @Field(() => String, { description: "The secret's first characters, to tell keys apart." })
  prefix!: string;

  @Field(() => GrantType, { description: "What it may do, and where." })
  grant(@Root() key: ApiKey): Grant {
    return key;
  }

  @Field(() => GraphQLDateTime, { description: "When it was made." })
  createdAt!: Date;

  @Field(() => GraphQLDateTime, { nullable: true, description: "When it stops working; null for never." })
  expiresAt!: Date | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "When it was revoked, if it was." })
  revokedAt!: Date | null;
}

export const ApiKeyConnection = connectionOf("ApiKey", () => ApiKeyType);

registerNode<ApiKey>({
  type: "ApiKey",
  find: (context, id) => context.db.apiKey.findUnique({ where: { id } }),
  visible: ({ actor }, key) => roleIn(actor, key.networkId) === "ADMIN",
});
