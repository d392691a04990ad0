import type { GraphQLResolveInfo } from "graphql";
import { Arg, Ctx, Field, ID, Info, InterfaceType, Query, Resolver, Root } from "type-graphql";
import { parseGlobalId, toGlobalId } from "../../model/global-id.js";
import { mayRead } from "../../planning/access.js";
import { Access } from "./access.js";
import type { Context } from "./context.js";

interface NodeSource<Row> {
  /** As its ids name it. */
  type: string;
  find(context: Context, id: string): Promise<Row | null>;
  /** Defaults to whether the actor reads the row's `networkId`. */
  visible?(context: Context, row: Row): boolean;
  /** Where `type` is an interface: the object type of a row. */
  objectTypeOf?(row: Row): string;
}

const sources = new Map<string, NodeSource<object>>();

/** Makes a type reachable through `node`. Returns a lookup by id, which gives null for what is missing or hidden. */
export function registerNode<Row extends object>(
  source: NodeSource<Row>,
): (context: Context, globalId: string) => Promise<Row | null> {
  sources.set(source.type, source);
  return (context, globalId) => findVisible(source, context, globalId);
}

async function findVisible<Row extends object>(
  source: NodeSource<Row>,
  context: Context,
  globalId: string,
): Promise<Row | null> {
  const parsed = parseGlobalId(globalId);
  const row = parsed?.type === source.type ? await source.find(context, parsed.id) : null;
  if (row === null) return null;
  const visible =
    source.visible?.(context, row) ?? mayRead(context.actor, (row as { networkId: string }).networkId);
  return visible ? row : null;
}

@InterfaceType("Node", {
  description: "Anything that `node` can fetch again by its id.",
  resolveType: (row: { __typename: string }) => row.__typename,
})
export abstract class NodeInterface {
  @Field(() => ID, { name: "id", description: "Opaque, and unique among all objects." })
  globalId(@Root() row: { id: string }, @Info() { parentType }: GraphQLResolveInfo): string {
    const named = parentType.getInterfaces().find(({ name }) => sources.has(name)) ?? parentType;
    return toGlobalId(named.name, row.id);
  }
}

@Resolver()
export class NodeResolver {
  @Query(() => NodeInterface, { nullable: true, description: "Any object by its id, or null." })
  @Access("VIEWER")
  async node(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The object's id." }) id: string,
  ): Promise<object | null> {
    const source = sources.get(parseGlobalId(id)?.type ?? "");
    const row = source && (await findVisible(source, context, id));
    return row ? { ...row, __typename: source.objectTypeOf?.(row) ?? source.type } : null;
  }
}
