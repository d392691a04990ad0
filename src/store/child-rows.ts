// Pages of the rows under many parents in one statement. Prisma would load every child to cut a nested page.
import type { Db } from "./database.js";
import { Prisma } from "./generated/client.js";

/** The rows between two positions, both left out, taken from one end. */
export interface Window {
  after: number | null;
  before: number | null;
  descending: boolean;
  limit: number;
}

/** Rows that have a `position` column. The two names come from our code, never from a user. */
export interface ChildRows {
  table: string;
  parentColumn: string;
  /** A further condition on the table, which is called `child`. */
  where?: Prisma.Sql;
}

const camelCase = (column: string): string =>
  column.replace(/_(.)/g, (_, first: string) => first.toUpperCase());

function childrenOfParent({ table, parentColumn, where }: ChildRows): Prisma.Sql {
  return Prisma.sql`FROM ${Prisma.raw(table)} child
    WHERE child.${Prisma.raw(parentColumn)} = parent.id AND (${where ?? Prisma.sql`TRUE`})`;
}

/** Each parent's rows in the window's order, shaped as Prisma's model has them. */
export async function pageChildRows<Row>(
  db: Db,
  children: ChildRows,
  parentIds: string[],
  { after, before, descending, limit }: Window,
): Promise<Map<string, Row[]>> {
  const order = Prisma.raw(descending ? "DESC" : "ASC");
  const rows = await db.$queryRaw<Record<string, unknown>[]>`
    SELECT page.* FROM unnest(${parentIds}::uuid[]) parent(id) CROSS JOIN LATERAL (
      SELECT child.* ${childrenOfParent(children)}
      ${after === null ? Prisma.empty : Prisma.sql`AND child.position > ${after}`}
      ${before === null ? Prisma.empty : Prisma.sql`AND child.position < ${before}`}
      ORDER BY child.position ${order} LIMIT ${limit}
    ) page ORDER BY page.position ${order}`;
  const names = Object.keys(rows[0] ?? {}).map((column) => [column, camelCase(column)]);
  const pages = new Map<string, Row[]>(parentIds.map((id) => [id, []]));
  for (const row of rows) {
    const model = Object.fromEntries(names.map(([column, field]) => [field, row[column]]));
    pages.get(row[children.parentColumn] as string)?.push(model as Row);
  }
  return pages;
}

export async function countChildRows(
  db: Db,
  children: ChildRows,
  parentIds: string[],
): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ id: string; count: number }[]>`
    SELECT parent.id, (SELECT count(*)::int ${childrenOfParent(children)}) AS count
    FROM unnest(${parentIds}::uuid[]) parent(id)`;
  return new Map(rows.map(({ id, count }) => [id, count]));
}
