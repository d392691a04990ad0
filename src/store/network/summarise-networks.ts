import { COLLECTIONS, type Collection } from "../../model/network-data.js";
import type { Db } from "../database.js";
import type { Network, Timetable } from "../generated/client.js";

export interface NetworkSummary extends Network {
  counts: Record<Collection | "plans", number>;
  timetables: (Pick<Timetable, "code" | "name" | "date" | "source"> & { trips: number; schedules: number })[];
}

/** How much one network holds, or each does. */
export async function summariseNetworks(db: Db, id?: string): Promise<NetworkSummary[]> {
  const counted = Object.fromEntries([...COLLECTIONS, "plans"].map((name) => [name, true]));
  const networks = await db.network.findMany({
    where: { id },
    orderBy: { position: "asc" },
    include: {
      _count: { select: counted as Record<Collection | "plans", true> },
      timetables: {
        orderBy: { position: "asc" },
        include: { _count: { select: { trips: true, schedules: true } } },
      },
    },
  });
  return networks.map(({ _count: counts, timetables, ...network }) => ({
    ...network,
    counts,
    timetables: timetables.map(({ code, name, date, source, _count }) => ({
      code,
      name,
      date,
      source,
      ..._count,
    })),
  }));
}
