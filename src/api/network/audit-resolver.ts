// The audit log, as a list and as it grows.
import { GraphQLError } from "graphql";
import { GraphQLDateTime, GraphQLJSON } from "graphql-scalars";
import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  ObjectType,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import { notFound } from "../../model/global-id.js";
import { auditCondition, mayReadEntry, type AuditFilter } from "../../planning/network/audit-log.js";
import type { AuditEntry, Network } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import { PageArgs, connectionOf, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { NodeInterface, registerNode } from "../core/node.js";
import { pageOf, windowQuery } from "../core/paging.js";
import { loadNetwork } from "./loaders.js";
import { findNetwork } from "./network-resolver.js";
import { NetworkType } from "./types.js";

const STATE = "Entities appear by code, distances in metres and times in seconds.";

@ObjectType("AuditEntry", { description: "One change, and who made it.", implements: NodeInterface })
class AuditEntryType {
  @Field(() => GraphQLDateTime, { description: "When it was made." })
  at!: Date;

  @Field(() => String, { description: "The name of the key or user that made it." })
  author!: string;

  @Field(() => String, {
    description: "What was done: `CREATE`, `UPDATE`, `DELETE`, `IMPORT`, `PUBLISH` and so on.",
  })
  action!: string;

  @Field(() => String, { description: "The type of what was changed, such as `Depot`." })
  entityType!: string;

  @Field(() => String, { nullable: true, description: "Its code. A key of two codes reads `weekday/17`." })
  entityCode!: string | null;

  @Field(() => GraphQLJSON, { nullable: true, description: `The changed fields as they were. ${STATE}` })
  before!: unknown;

  @Field(() => GraphQLJSON, { nullable: true, description: `The changed fields as they became. ${STATE}` })
  after!: unknown;

  @Field(() => NetworkType, { nullable: true, description: "The network, unless it has been deleted." })
  async network(@Root() { networkId }: AuditEntry, @Ctx() context: Context): Promise<Network | null> {
    return networkId === null ? null : loadNetwork(context, networkId);
  }
}

const AuditEntryConnection = connectionOf("AuditEntry", () => AuditEntryType);

@ArgsType()
class AuditLogArgs extends PageArgs implements AuditFilter {
  @Field(() => String, { nullable: true, description: "Only this author's changes." })
  author?: string | null;

  @Field(() => String, { nullable: true, description: "Only this action, such as `DELETE`." })
  action?: string | null;

  @Field(() => String, { nullable: true, description: "Only changes to this type, such as `Depot`." })
  entityType?: string | null;

  @Field(() => String, { nullable: true, description: "Only changes to what has this code." })
  entityCode?: string | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "Only changes at or after this instant." })
  since?: Date | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "Only changes before this instant." })
  until?: Date | null;
}

function loadEntry(context: Context, id: string): Promise<AuditEntry | null> {
  return context.loadRow("audit entries", id, (ids) =>
    context.db.auditEntry.findMany({ where: { id: { in: ids } } }),
  );
}

registerNode({
  type: "AuditEntry",
  find: loadEntry,
  visible: ({ actor }, entry) => mayReadEntry(actor, entry),
});

function pageOfLog(
  { db, actor }: Context,
  networkId: string | null,
  args: AuditLogArgs,
): Promise<Connection<AuditEntry>> {
  const where = auditCondition(actor, networkId, args);
  return pageOf(args, {
    newestFirst: true,
    find: (window) => db.auditEntry.findMany(windowQuery(where, window)),
    count: () => db.auditEntry.count({ where }),
  });
}

async function subscribeToChanges({
  args,
  context,
}: SubscribeResolverData<unknown, { networkId: string }, Context>): Promise<
  AsyncIterableIterator<AuditEntry>
> {
  const network = await findNetwork(context, args.networkId);
  if (network === null)
    throw new GraphQLError(notFound("Network").message, { extensions: { code: "NOT_FOUND" } });
  const events = await context.services.events.subscribe(
    "network",
    ({ networkId }) => networkId === network.id,
  );
  // Not a generator, whose `return` would wait for the next event before it unsubscribed.
  const entries: AsyncIterableIterator<AuditEntry> = {
    async next() {
      for (;;) {
        const step = await events.next();
        if (step.done) return { done: true, value: undefined };
        const entry = await loadEntry(context, step.value.auditEntryId);
        if (entry !== null && mayReadEntry(context.actor, entry)) return { value: entry };
      }
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]: () => entries,
  };
  return entries;
}

@Resolver(() => NetworkType)
export class AuditResolver {
  @FieldResolver(() => AuditEntryConnection, {
    name: "auditLog",
    description: "Who changed what in this network, newest first. Only admins see changes to keys.",
  })
  networkAuditLog(
    @Root() { id }: Network,
    @Ctx() context: Context,
    @Args(() => AuditLogArgs) args: AuditLogArgs,
  ): Promise<Connection<AuditEntry>> {
    return pageOfLog(context, id, args);
  }

  @Query(() => AuditEntryConnection, {
    description:
      "The changes to all networks, deleted ones too, newest first. It needs the admin role in every network.",
  })
  @Access("ADMIN")
  auditLog(
    @Ctx() context: Context,
    @Args(() => AuditLogArgs) args: AuditLogArgs,
  ): Promise<Connection<AuditEntry>> {
    return pageOfLog(context, null, args);
  }

  @Subscription(() => AuditEntryType, {
    description:
      "Each change to a network as it is committed, through any server. `auditLog` has any that were missed.",
    subscribe: subscribeToChanges,
  })
  @Access("VIEWER")
  networkChanged(
    @Root() entry: AuditEntry,
    @Arg("networkId", () => ID, { description: "The network." }) _networkId: string,
  ): AuditEntry {
    return entry;
  }
}
