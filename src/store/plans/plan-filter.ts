import { Prisma } from "../generated/client.js";

export interface PlanFilter {
  kind?: string | null;
  state?: string | null;
  status?: string | null;
  depot?: string | null;
  timetable?: string | null;
  author?: string | null;
  createdFrom?: Date | null;
  createdBefore?: Date | null;
}

/** The condition on the table of plans. */
export function plansWhere(filter: PlanFilter): Prisma.Sql {
  const conditions: [keyof PlanFilter, Prisma.Sql][] = [
    ["kind", Prisma.sql`kind = ${filter.kind}`],
    ["state", Prisma.sql`state = ${filter.state}::plan_state`],
    ["status", Prisma.sql`status = ${filter.status}::plan_status`],
    ["depot", Prisma.sql`${filter.depot} = ANY(depots)`],
    ["timetable", Prisma.sql`timetable = ${filter.timetable}`],
    ["author", Prisma.sql`author = ${filter.author}`],
    ["createdFrom", Prisma.sql`created_at >= ${filter.createdFrom}`],
    ["createdBefore", Prisma.sql`created_at < ${filter.createdBefore}`],
  ];
  const given = conditions.filter(([name]) => filter[name] != null).map(([, condition]) => condition);
  return Prisma.join([Prisma.sql`TRUE`, ...given], " AND ");
}
