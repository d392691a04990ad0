// The GraphQL types of Relay connections.
import { ArgsType, Field, Int, ObjectType, Root, type ClassType } from "type-graphql";

export const DEFAULT_PAGE_SIZE = 50;
export const LARGEST_PAGE_SIZE = 1000;

const sizes = `At most ${LARGEST_PAGE_SIZE}; a page with no size has ${DEFAULT_PAGE_SIZE}.`;

@ArgsType()
export class PageArgs {
  @Field(() => Int, { nullable: true, description: `How many, from the start. ${sizes}` })
  first?: number | null;

  @Field(() => String, { nullable: true, description: "Only what follows this cursor." })
  after?: string | null;

  @Field(() => Int, { nullable: true, description: "How many, from the end." })
  last?: number | null;

  @Field(() => String, { nullable: true, description: "Only what precedes this cursor." })
  before?: string | null;
}

@ObjectType({ description: "Where a page lies in its list." })
class PageInfo {
  @Field(() => Boolean, { description: "Whether more follows." })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: "Whether more precedes." })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: "The cursor of the page's first item." })
  startCursor!: string | null;

  @Field(() => String, { nullable: true, description: "The cursor of the page's last item." })
  endCursor!: string | null;
}

export interface Connection<Item> {
  edges: { cursor: string; node: Item }[];
  nodes: Item[];
  pageInfo: PageInfo;
  /** Called only when a client asks for the total. */
  count(): Promise<number>;
}

/** The types `<name>Connection` and `<name>Edge`. */
export function connectionOf(name: string, itemType: () => object): ClassType {
  @ObjectType(`${name}Edge`, { description: `One ${name} and its place in a list.` })
  class Edge {
    @Field(() => String, { description: "For `after` and `before`." })
    cursor!: string;

    @Field(itemType, { description: "The item." })
    node!: unknown;
  }

  @ObjectType(`${name}Connection`, { description: `A page of a list of ${name}.` })
  class ItemConnection {
    @Field(() => [Edge], { description: "The page's items with their cursors." })
    edges!: Edge[];

    @Field(() => [itemType()], { description: "The page's items." })
    nodes!: unknown[];

    @Field(() => PageInfo, { description: "Where the page lies." })
    pageInfo!: PageInfo;

    @Field(() => Int, { description: "How many items the whole list has." })
    totalCount(@Root() connection: Connection<unknown>): Promise<number> {
      return connection.count();
    }
  }
  return ItemConnection;
}
