// Every query, mutation and subscription of the schema, as each role and as a stranger.
import { randomUUID } from "node:crypto";
import { execute, isObjectType, isInputObjectType, isInterfaceType, parse, subscribe } from "graphql";
import { describe, expect, it } from "vitest";
import { buildApiSchema } from "../../src/api/schema.js";
import { Context } from "../../src/api/core/context.js";
import { parseGlobalId, toGlobalId } from "../../src/model/global-id.js";
import { AccessError, ROLES, type Grant, type Role } from "../../src/planning/access.js";
import { storeEverything } from "../support/every-kind.js";
import { storeNetwork } from "../support/networks.js";
import { sampleOperation, type SampleIds } from "../support/sample-operations.js";
import { useServer } from "../support/server.js";

const server = await useServer();
const schema = buildApiSchema();
const { network, ids } = await storeEverything(server, "Confidential");
const elsewhere: Grant = {
  role: "ADMIN",
  networkId: (await storeNetwork(server.services, {})).id,
  depotId: null,
};

/** The least role for each operation, in the network or in every network. The first pattern that matches decides, and one must. */
const RULES: [RegExp, Role, "everywhere"?][] = [
  [/^mutation network(Create|Copy)$/, "PLANNER", "everywhere"],
  [/^query auditLog$/, "ADMIN", "everywhere"],
  [/^query (allocationTradeOff|fleetCurve)$/, "PLANNER"],
  [/^mutation (networkDelete|apiKeyCreate|apiKeyRevoke)$/, "ADMIN"],
  [/^mutation (depotUpdate|(schedule|deadhead)(Create|Update|Delete))$/, "DEPOT_MANAGER"],
  [/^mutation \w+(Create|Update|Delete)$/, "PLANNER"],
  [/^mutation (service|blocks|allocation|expansion)(Solve|Edit|Check)$/, "PLANNER"],
  [
    /^mutation (planPublish|planArchive|planRerun|jobCancel|jobStop|expansionApply|timetableGenerate|deadheadsMeasure)$/,
    "PLANNER",
  ],
  [/^query (node|viewer|mapTiles|networks?|job|plan|planComparison|apiKeys|timetableSurplus)$/, "VIEWER"],
  [
    /^query (busType|terminus|depot|deadhead|route|shift|demand|timetable|trip|schedule|\w+Rule|trafficPeriod)$/,
    "VIEWER",
  ],
  [/^subscription (jobProgress|networkChanged|planPublished)$/, "VIEWER"],
];

const operations = (["query", "subscription", "mutation"] as const).flatMap((type) =>
  Object.values(schema.getRootType(type as any)!.getFields()).map((field) => {
    const name = `${type} ${field.name}`;
    const [, least, everywhere] = RULES.find(([pattern]) => pattern.test(name)) ?? [];
    return { name, type, field, least, everywhere };
  }),
);
type Operation = (typeof operations)[number];

async function run({ type, field }: Operation, grants: Grant[], sampleIds: SampleIds = ids): Promise<any> {
  const { source, variables } = sampleOperation(type, field, sampleIds);
  const contextValue = new Context(server.services, { name: "walker", grants });
  const args = { schema, document: parse(source), variableValues: variables as any, contextValue };
  const result: any = await (type === "subscription" ? subscribe(args) : execute(args));
  if (!(Symbol.asyncIterator in result)) return result;
  await result.return();
  return { data: "subscribed" };
}

/** With a high role elsewhere too, so that only the check in this network can refuse. */
function holding(role: Role): Grant[] {
  const depotId = role === "DEPOT_MANAGER" ? parseGlobalId(ids.depot)!.id : null;
  return [{ role, networkId: network.id, depotId }, elsewhere];
}
const isForbidden = (result: any) =>
  result.errors?.some((error: any) => error.originalError instanceof AccessError) ?? false;

it("has an access rule for every operation, in the schema and in this test", () => {
  expect(
    operations.filter(({ field, least }) => !field.extensions.access || !least).map(({ name }) => name),
  ).toEqual([]);
});

it("describes every type, field and argument", () => {
  const types = Object.values(schema.getTypeMap()).filter(
    ({ name }) => !/^(__|Query$|Mutation$|Subscription$)/.test(name),
  );
  const fields = Object.values(schema.getTypeMap()).flatMap((type) =>
    !type.name.startsWith("__") && (isObjectType(type) || isInterfaceType(type) || isInputObjectType(type))
      ? Object.values(type.getFields()).flatMap((field: any) =>
          [field, ...(field.args ?? [])].map((part) => ({ ...part, name: `${type}.${field.name}` })),
        )
      : [],
  );
  expect([...types, ...fields].filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

describe("a key for another network", () => {
  const missing = Object.fromEntries(
    Object.entries(ids).map(([name, id]) => [name, toGlobalId(parseGlobalId(id)!.type, randomUUID())]),
  );

  it.each(operations)("gets from $name just what it gets for ids that name nothing", async (operation) => {
    const answer = JSON.stringify(await run(operation, [elsewhere]));
    expect(answer).toBe(JSON.stringify(await run(operation, [elsewhere], missing)));
    expect(answer).not.toMatch(new RegExp(`Confidential|${ids.network}`));
  });

  it.each(Object.entries(ids))(
    "does not find its %s through node, as a viewer of the network does",
    async (name, id) => {
      const node = operations.find((operation) => operation.name === "query node")!;
      expect((await run(node, [elsewhere], { network: id })).data.node).toBeNull();
      expect(
        (await run(node, holding(name === "apiKey" ? "ADMIN" : "VIEWER"), { network: id })).data.node.id,
      ).toBe(id);
    },
  );
});

describe("a role that is too low", () => {
  const cases = operations.flatMap((operation) => {
    const lower = operation.everywhere ? ROLES : ROLES.slice(0, ROLES.indexOf(operation.least!));
    return lower.map((role) => ({ name: operation.name, role, operation }));
  });

  it.each(cases)("$role may not run $name", async ({ role, operation }) => {
    expect(isForbidden(await run(operation, holding(role)))).toBe(true);
  });

  it("has changed nothing by trying, nor has the stranger", async () => {
    const now = await server.services.database.prisma.network.findUnique({ where: { id: network.id } });
    expect(now).toEqual(network);
  });
});

describe("the least role", () => {
  const lateness = ({ name }: Operation) =>
    Number(name.endsWith("Delete")) + Number(name.endsWith("networkDelete"));

  it.each(operations.toSorted((a, b) => lateness(a) - lateness(b)))("may run $name", async (operation) => {
    const role = operation.least!;
    const grants = operation.everywhere ? [{ role, networkId: null, depotId: null }] : holding(role);
    const result = await run(operation, grants);
    expect(result.errors).toBeUndefined();
  });
});
