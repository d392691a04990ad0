import { GraphQLError } from "graphql";
import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from "type-graphql";
import { rowIdOf, toGlobalId } from "../../model/global-id.js";
import { mayRead } from "../../planning/access.js";
import {
  copyNetwork,
  createNetwork,
  deleteNetwork,
  findNetworkByName,
  readableBy,
  updateNetwork,
} from "../../planning/network/networks.js";
import type { Network } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import { PageArgs, connectionOf, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { registerNode } from "../core/node.js";
import { pageOf, windowQuery } from "../core/paging.js";
import { attempt } from "../core/payload.js";
import { loadNetwork } from "./loaders.js";
import {
  NetworkCopyInput,
  NetworkCopyPayload,
  NetworkCreateInput,
  NetworkCreatePayload,
  NetworkDeleteInput,
  NetworkDeletePayload,
  NetworkUpdateInput,
  NetworkUpdatePayload,
} from "./network-inputs.js";
import { NetworkType } from "./types.js";

const NetworkConnection = connectionOf("Network", () => NetworkType);
const INPUT = { description: "What to do." };

/** A network by its global id; null if it is missing or hidden. */
export const findNetwork = registerNode<Network>({
  type: "Network",
  find: loadNetwork,
  visible: ({ actor }, { id }) => mayRead(actor, id),
});

@Resolver()
export class NetworkResolver {
  @Query(() => NetworkType, { nullable: true, description: "A network by its id or its name, or null." })
  @Access("VIEWER")
  network(
    @Ctx() context: Context,
    @Arg("id", () => ID, { nullable: true, description: "Its id." }) id?: string | null,
    @Arg("name", () => String, { nullable: true, description: "Its name." }) name?: string | null,
  ): Promise<Network | null> {
    if (id != null && name == null) return findNetwork(context, id);
    if (name != null && id == null) return findNetworkByName(context.db, context.actor, name);
    throw new GraphQLError("Give either `id` or `name`.", { extensions: { code: "BAD_USER_INPUT" } });
  }

  @Query(() => NetworkConnection, { description: "The networks that the caller may read, oldest first." })
  @Access("VIEWER")
  networks(
    @Ctx() { db, actor }: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Network>> {
    const where = readableBy(actor);
    return pageOf(args, {
      find: (window) => db.network.findMany(windowQuery(where, window)),
      count: () => db.network.count({ where }),
    });
  }

  @Mutation(() => NetworkCreatePayload, {
    description: "Adds an empty network. It needs the planner role in every network.",
  })
  @Access("PLANNER")
  networkCreate(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => NetworkCreateInput, INPUT) input: NetworkCreateInput,
  ): Promise<NetworkCreatePayload> {
    const given = Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null));
    return attempt(async () => ({
      network: await createNetwork(services, actor, { ...given, name: input.name }),
    }));
  }

  @Mutation(() => NetworkUpdatePayload, {
    description: "Changes a network's settings. A field that is left out stays as it is.",
  })
  @Access("PLANNER")
  networkUpdate(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => NetworkUpdateInput, INPUT) { id, revision, ...given }: NetworkUpdateInput,
  ): Promise<NetworkUpdatePayload> {
    return attempt(async () => ({
      network: await updateNetwork(services, actor, { id: rowIdOf("Network", id), revision }, given),
    }));
  }

  @Mutation(() => NetworkCopyPayload, {
    description:
      "Copies a network's settings and data, but not its plans or keys, for what-if work. " +
      "It needs the planner role in every network.",
  })
  @Access("PLANNER")
  networkCopy(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => NetworkCopyInput, INPUT) { id, ...given }: NetworkCopyInput,
  ): Promise<NetworkCopyPayload> {
    return attempt(async () => ({
      network: await copyNetwork(services, actor, rowIdOf("Network", id), given),
    }));
  }

  @Mutation(() => NetworkDeletePayload, {
    description: "Deletes a network for good, with its data, plans, jobs and keys. Its audit log stays.",
  })
  @Access("ADMIN")
  networkDelete(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => NetworkDeleteInput, INPUT) { id }: NetworkDeleteInput,
  ): Promise<NetworkDeletePayload> {
    return attempt(async () => ({
      deletedId: toGlobalId("Network", (await deleteNetwork(services, actor, rowIdOf("Network", id))).id),
    }));
  }
}
