// What a map of a plan needs, from the plan's own inputs.
import type { AllocationInputs, AllocationSchedule } from "../../../model/allocation.js";
import { DeadheadTable, locatedDepots, type Geography } from "../../../model/deadhead-table.js";
import type { ExpansionFlow } from "../../../model/expansion.js";
import type { Place } from "../../../model/network.js";
import { toKm } from "../../../model/units.js";
import type { Db } from "../../../store/database.js";
import type { Plan } from "../../../store/generated/client.js";
import { readAssignments } from "../../../store/plans/assignment-rows.js";
import { readExpansion } from "../../../store/plans/expansion-rows.js";
import { loadSnapshot } from "../../../store/plans/snapshots.js";

type Sending = Omit<ExpansionFlow, "busType">;

/** The empty running between one depot and one terminus. */
export interface DepotLink {
  depotCode: string;
  terminusCode: string;
  pullOuts: number;
  pullIns: number;
  deadKm: number;
}

export interface DepotMap {
  depots: Place[];
  termini: Place[];
  links: DepotLink[];
  linksBefore: DepotLink[];
}

export async function mapAllocation(db: Db, plan: Pick<Plan, "id" | "snapshotId">): Promise<DepotMap> {
  const inputs = await loadSnapshot<AllocationInputs>(db, plan.snapshotId);
  const planned = new Map(
    (await readAssignments(db, plan.id)).map(({ schedule, depot }) => [schedule, depot]),
  );
  const sendings = (depotOf: (schedule: AllocationSchedule) => string | null | undefined): Sending[] =>
    inputs.schedules.flatMap((schedule) => {
      const depot = depotOf(schedule);
      return depot == null ? [] : { depot, from: schedule.from, to: schedule.to, buses: 1 };
    });
  return drawDepotMap(
    inputs,
    sendings(({ code }) => planned.get(code)),
    sendings(({ depot }) => depot),
  );
}

export async function mapExpansion(db: Db, plan: Pick<Plan, "id" | "snapshotId">): Promise<DepotMap> {
  const { flows } = await readExpansion(db, plan.id);
  return drawDepotMap(await loadSnapshot<Geography>(db, plan.snapshotId), flows, []);
}

function drawDepotMap(geography: Geography, planned: Sending[], before: Sending[]): DepotMap {
  const runs = new DeadheadTable(geography);
  return {
    depots: locatedDepots(geography),
    termini: geography.termini,
    links: linksOf(runs, planned),
    linksBefore: linksOf(runs, before),
  };
}

function linksOf(runs: DeadheadTable, sendings: Sending[]): DepotLink[] {
  const links = new Map<string, Omit<DepotLink, "deadKm">>();
  const linkOf = (depotCode: string, terminusCode: string): Omit<DepotLink, "deadKm"> => {
    const key = JSON.stringify([depotCode, terminusCode]);
    if (!links.has(key)) links.set(key, { depotCode, terminusCode, pullOuts: 0, pullIns: 0 });
    return links.get(key)!;
  };
  for (const { depot, from, to, buses } of sendings) {
    linkOf(depot, from).pullOuts += buses;
    linkOf(depot, to).pullIns += buses;
  }
  return [...links.values()].map((link) => {
    const out = runs.between(link.depotCode, link.terminusCode)?.metres ?? 0;
    const back = runs.between(link.terminusCode, link.depotCode)?.metres ?? 0;
    return { ...link, deadKm: toKm(link.pullOuts * out + link.pullIns * back) };
  });
}
