// A service plan's result rows, and the copy that publishing puts in the network.
import type { Service } from "../../model/service.js";
import { insertRows } from "../bulk-insert.js";
import type { Db } from "../database.js";

const COLUMNS = {
  plan_id: "uuid",
  position: "int",
  route: "text",
  shift: "text",
  bus_type: "text",
  trips: "int",
  buses: "int",
};

export async function writeServiceRows(db: Db, planId: string, services: Service[]): Promise<void> {
  const rows = services.map(({ busType, ...service }, position) => ({
    ...service,
    plan_id: planId,
    position,
    bus_type: busType,
  }));
  await insertRows(db, "plan_services", COLUMNS, rows);
}

export function readServices(db: Db, planId: string): Promise<Service[]> {
  const select = { route: true, shift: true, busType: true, trips: true, buses: true };
  return db.planService.findMany({ where: { planId }, orderBy: { position: "asc" }, select });
}

/** Replaces the network's service with a plan's, whose codes have been checked against the network. */
export async function replaceRouteServices(db: Db, networkId: string, planId: string): Promise<void> {
  await db.routeService.deleteMany({ where: { route: { networkId } } });
  await db.$executeRaw`
    INSERT INTO route_services (route_id, shift_id, bus_type_id, trips, buses)
    SELECT routes.id, shifts.id, bus_types.id, planned.trips, planned.buses
    FROM plan_services planned
    JOIN routes ON routes.network_id = ${networkId}::uuid AND routes.code = planned.route
    JOIN shifts ON shifts.network_id = ${networkId}::uuid AND shifts.code = planned.shift
    JOIN bus_types ON bus_types.network_id = ${networkId}::uuid AND bus_types.code = planned.bus_type
    WHERE planned.plan_id = ${planId}::uuid`;
}
