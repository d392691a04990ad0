// The result rows of expansion plans.
import { flowKey } from "../../model/expansion-demand.js";
import type { ExpansionFlowFigures, ExpansionSolution } from "../../model/expansion.js";
import { insertRows } from "../bulk-insert.js";
import type { Db } from "../database.js";

const ROW_COLUMNS = { plan_id: "uuid", position: "int", depot: "text" };
const DEPOT_COLUMNS = { ...ROW_COLUMNS, added: "int" };
const FLOW_COLUMNS = {
  ...ROW_COLUMNS,
  from: "text",
  to: "text",
  bus_type: "text",
  buses: "int",
  dead_metres: "float8",
};

/** Every flow is kept, even one that the checker could not measure. */
export async function writeExpansionRows(
  db: Db,
  planId: string,
  { additions, flows }: ExpansionSolution,
  figures: ExpansionFlowFigures[],
): Promise<void> {
  const metresPerBus = new Map(
    figures.map((flow) => [flowKey(flow), flow.deadMetres && flow.deadMetres / flow.buses]),
  );
  const depotRows = additions.map(({ depot, added }, position) => ({
    plan_id: planId,
    position,
    depot,
    added,
  }));
  const flowRows = flows.map((flow, position) => {
    const { depot, from, to, busType, buses } = flow;
    const each = metresPerBus.get(flowKey(flow));
    return {
      plan_id: planId,
      position,
      depot,
      from,
      to,
      bus_type: busType,
      buses,
      dead_metres: each && each * buses,
    };
  });
  await insertRows(db, "plan_expansion_depots", DEPOT_COLUMNS, depotRows);
  await insertRows(db, "plan_expansion_flows", FLOW_COLUMNS, flowRows);
}

export async function readExpansion(db: Db, planId: string): Promise<ExpansionSolution> {
  const inOrder = { where: { planId }, orderBy: { position: "asc" } } as const;
  return {
    additions: await db.planExpansionDepot.findMany({ ...inOrder, select: { depot: true, added: true } }),
    flows: await db.planExpansionFlow.findMany({
      ...inOrder,
      select: { depot: true, from: true, to: true, busType: true, buses: true },
    }),
  };
}
