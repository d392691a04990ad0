// Pages by `position`, so that a page costs the same however long its list is.
import { GraphQLError } from "graphql";
import { countChildRows, pageChildRows, type ChildRows, type Window } from "../../store/child-rows.js";
import { DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE, type Connection, type PageArgs } from "./connection.js";
import type { Context } from "./context.js";

interface Positioned {
  position: number;
}

interface PageSource<Row> {
  /** Whether the list starts from its highest position. */
  newestFirst?: boolean;
  find(window: Window): Promise<Row[]>;
  count(): Promise<number>;
}

function badArgument(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "BAD_USER_INPUT" } });
}

const cursorOf = (position: number): string => Buffer.from(`at:${position}`).toString("base64url");

function positionOf(cursor: string | null | undefined): number | null {
  if (cursor == null) return null;
  const position = Number(/^at:(\d{1,10})$/.exec(Buffer.from(cursor, "base64url").toString())?.[1]);
  if (!(position < 2 ** 31)) throw badArgument("The cursor is not one that this API gave out.");
  return position;
}

function sizeOf({ first, last }: PageArgs): number {
  if (first != null && last != null) throw badArgument("Give `first` or `last`, not both.");
  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > LARGEST_PAGE_SIZE) {
    throw badArgument(`A page holds 0 to ${LARGEST_PAGE_SIZE} items, not ${size}.`);
  }
  return size;
}

export async function pageOf<Row extends Positioned>(
  args: PageArgs,
  source: PageSource<Row>,
): Promise<Connection<Row>> {
  const size = sizeOf(args);
  const fromEnd = args.last != null;
  const newestFirst = source.newestFirst ?? false;
  const found = await source.find({
    after: positionOf(newestFirst ? args.before : args.after),
    before: positionOf(newestFirst ? args.after : args.before),
    descending: fromEnd !== newestFirst,
    // One more than the page shows whether the list goes on.
    limit: size + 1,
  });
  const nodes = found.slice(0, size);
  if (fromEnd) nodes.reverse();
  const edges = nodes.map((node) => ({ node, cursor: cursorOf(node.position) }));
  const pageInfo = {
    hasNextPage: fromEnd ? args.before != null : found.length > size,
    hasPreviousPage: fromEnd ? found.length > size : args.after != null,
    startCursor: edges.at(0)?.cursor ?? null,
    endCursor: edges.at(-1)?.cursor ?? null,
  };
  return { edges, nodes, pageInfo, count: () => source.count() };
}

interface WindowQuery<Where> {
  where: Where & { position: { gt?: number; lt?: number } };
  orderBy: { position: "asc" | "desc" };
  take: number;
}

/** A window as the arguments of Prisma's `findMany`. */
export function windowQuery<const Where extends object>(where: Where, window: Window): WindowQuery<Where> {
  return {
    where: { ...where, position: { gt: window.after ?? undefined, lt: window.before ?? undefined } },
    orderBy: { position: window.descending ? "desc" : "asc" },
    take: window.limit,
  };
}

/** A page of one parent's rows. All the parents in a request share one statement. */
export function pageOfChildren<Row extends Positioned>(
  context: Context,
  children: ChildRows & { newestFirst?: boolean },
  parentId: string,
  args: PageArgs,
): Promise<Connection<Row>> {
  const list = JSON.stringify([
    children.table,
    children.parentColumn,
    children.where?.sql,
    children.where?.values,
  ]);
  return pageOf(args, {
    newestFirst: children.newestFirst,
    async find(window) {
      const page = (ids: string[]): Promise<Map<string, Row[]>> =>
        pageChildRows(context.db, children, ids, window);
      return (await context.load(`${list} ${JSON.stringify(window)}`, parentId, page)) ?? [];
    },
    count: async () =>
      (await context.load(`${list} count`, parentId, (ids) => countChildRows(context.db, children, ids))) ??
      0,
  });
}

/** A page of a list that is already in memory. */
export function pageOfList<Item extends object>(items: Item[], args: PageArgs): Promise<Connection<Item>> {
  return pageOf(args, {
    async find({ after, before, descending, limit }) {
      const start = (after ?? -1) + 1;
      const end = Math.min(before ?? Infinity, items.length);
      const length = Math.max(0, Math.min(limit, end - start));
      const positions = Array.from({ length }, (_, step) => (descending ? end - 1 - step : start + step));
      return positions.map((position) => ({ ...items[position], position }));
    },
    count: async () => items.length,
  });
}
