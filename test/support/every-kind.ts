import { toGlobalId } from "../../src/model/global-id.js";
import { PLAN_KINDS } from "../../src/model/plan.js";
import { fourTrips } from "./four-trips.js";
import { storeNetwork } from "./networks.js";
import type { TestServer } from "./server.js";

/** The four trips, with one of every other entity, so that every kind of plan can be made. */
function everyEntity() {
  const base = fourTrips();
  return {
    ...base,
    busTypes: [{ code: "bus", capacity: 50, available: 10, fixedCost: 100, costPerKm: 2 }],
    depots: [{ code: "D1", terminus: "A", capacity: 3, maxExpansion: 5, costPerPlace: 1000 }],
    deadheads: [{ from: "D1", to: "B", metres: 10_000, seconds: 1200 }, ...base.deadheads],
    routes: [{ code: "1", from: "A", to: "B", metres: 10_000, seconds: 1800, buses: 2, fleetShare: 1 }],
    shifts: [{ code: "morning", startSeconds: 8 * 3600, endSeconds: 10 * 3600, maxHeadwaySeconds: 3600 }],
    demand: [{ route: "1", shift: "morning", passengers: 190 }],
    layoverRules: [{ code: "rest", terminus: "A", seconds: 60 }],
    trafficPeriods: [{ code: "evening", startSeconds: 17 * 3600, endSeconds: 18 * 3600, factor: 1.5 }],
    allocationRules: [
      {
        code: "few",
        kind: "AT_MOST" as const,
        timetable: "default",
        schedules: ["B1"],
        depot: "D1",
        count: 1,
      },
    ],
  };
}

const ENTITY_MODELS = [
  "busType",
  "terminus",
  "depot",
  "deadhead",
  "route",
  "shift",
  "demand",
  "timetable",
  "trip",
  "schedule",
];
const OTHER_MODELS = [
  "layoverRule",
  "trafficPeriod",
  "allocationRule",
  "job",
  "publication",
  "auditEntry",
  "apiKey",
];

/** A network with a published plan of each kind, and the id of one object of every type in it. */
export async function storeEverything(server: TestServer, name: string) {
  const { prisma } = server.services.database;
  const { id } = await storeNetwork(server.services, everyEntity(), name);
  const ids: Record<string, string> = { network: toGlobalId("Network", id) };
  for (const kind of PLAN_KINDS) {
    const solve = `mutation ($id: ID!) { ${kind}Solve(input: { networkId: $id, waitSeconds: 120 }) { plan { id } job { reason } userErrors { message } } }`;
    const payload = (await server.data(solve, { id: ids.network }))[`${kind}Solve`];
    if (payload.plan === null) throw new Error(`No ${kind} plan: ${JSON.stringify(payload)}`);
    ids[`${kind}Plan`] = payload.plan.id;
    await server.data(
      `mutation ($id: ID!) { planPublish(input: { planId: $id }) { plan { id } } }`,
      payload.plan,
    );
  }
  ids.plan = ids.blocksPlan;
  await server.createKey({ role: "VIEWER", networkId: id });
  for (const model of [...ENTITY_MODELS, ...OTHER_MODELS]) {
    const row = await (prisma as any)[model].findFirstOrThrow({
      where: { networkId: id },
      orderBy: { position: "asc" },
    });
    ids[model] = toGlobalId(model[0].toUpperCase() + model.slice(1), row.id);
  }
  return { network: await prisma.network.findUniqueOrThrow({ where: { id } }), ids };
}
