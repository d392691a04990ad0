import { describe, expect, it } from "vitest";
import { toGlobalId } from "../../src/model/global-id.js";
import { createFirstKey } from "../../src/planning/keys/manage-keys.js";
import { useServices } from "../support/database.js";
import { useServer } from "../support/server.js";

const server = await useServer({ concurrency: 0 });
const unused = await useServices();
const { prisma } = server.services.database;

async function addNetwork(name) {
  const network = await prisma.network.create({ data: { name } });
  const depot = await prisma.depot.create({ data: { networkId: network.id, code: "D1" } });
  return { networkId: toGlobalId("Network", network.id), depotId: toGlobalId("Depot", depot.id) };
}
const [north, south] = [await addNetwork("north"), await addNetwork("south")];
const northAdmin = await server.createKey({ role: "ADMIN", networkId: north.networkId, name: "north admin" });

const CREATE = `mutation($input: ApiKeyCreateInput!) {
  apiKeyCreate(input: $input) { secret apiKey { id prefix } userErrors { code field } } }`;
const REVOKE = `mutation($id: ID!) { apiKeyRevoke(input: {id: $id}) { apiKey { revokedAt } userErrors { code } } }`;
const VIEWER = "{ viewer { name grants { role } } }";
const create = async (input, key?) => (await server.data(CREATE, { input }, key)).apiKeyCreate;

/** Resolves, once the server has accepted the connection, to the promise of its close code. */
async function openSocket(key) {
  const client = server.connect(key);
  const closed = new Promise((resolve) => client.on("closed", (event: any) => resolve(event.code)));
  const job = await prisma.job.create({
    data: {
      ...{ network: { connect: { name: "north" } }, task: "none", request: {}, author: "test" },
      ...{ timeLimitSeconds: 1, memoryLimitMb: 1 },
    },
  });
  await client
    .iterate({ query: `subscription { jobProgress(id: "${toGlobalId("Job", job.id)}") { state } }` })
    .next();
  return { closed };
}

describe("API keys", () => {
  it("work at once, and are stored only as a hash", async () => {
    const { secret, apiKey } = await create({ role: "PLANNER", name: "Ona", networkId: north.networkId });
    expect(await server.data(VIEWER, {}, secret)).toEqual({
      viewer: { name: "Ona", grants: [{ role: "PLANNER" }] },
    });
    const stored = JSON.stringify([await prisma.apiKey.findMany(), await prisma.auditEntry.findMany()]);
    expect(stored).toContain(apiKey.prefix);
    expect(stored).not.toContain(secret);
  });

  it("stop working when revoked, on open subscriptions too", async () => {
    const { secret, apiKey } = await create({ role: "VIEWER" });
    const { closed } = await openSocket(secret);
    expect((await server.data(REVOKE, { id: apiKey.id })).apiKeyRevoke.apiKey.revokedAt).not.toBeNull();
    expect(await closed).toBe(4403);
    expect(await server.graphql(VIEWER, {}, secret)).toMatchObject({
      status: 401,
      errors: [{ message: "This API key has been revoked." }],
    });
  });

  it("stop working when they expire", async () => {
    const { secret, apiKey } = await create({ role: "VIEWER", expiresAt: "2999-01-01T00:00:00Z" });
    expect((await server.graphql(VIEWER, {}, secret)).status).toBe(200);
    await prisma.apiKey.updateMany({ where: { prefix: apiKey.prefix }, data: { expiresAt: new Date() } });
    expect((await server.graphql(VIEWER, {}, secret)).errors[0].message).toBe("This API key has expired.");
    await expect(server.subscribe(VIEWER, {}, secret).next()).rejects.toMatchObject({ code: 4403 });
  });

  it.each([
    [{ role: "DEPOT_MANAGER", networkId: north.networkId }, "depotId"],
    [{ role: "VIEWER", ...north }, "depotId"],
    [{ role: "VIEWER", expiresAt: "2001-01-01T00:00:00Z" }, "expiresAt"],
    [{ role: "VIEWER", name: " " }, "name"],
  ])("refuse %j", async (input, field) => {
    expect((await create(input)).userErrors).toEqual([{ code: "INVALID", field: ["input", field] }]);
  });

  it("are made once by the first start, however many servers race", async () => {
    const made = await Promise.all([createFirstKey(unused), createFirstKey(unused), createFirstKey(unused)]);
    expect(made.filter(Boolean)).toHaveLength(1);
  });
});

describe("the admin of one network", () => {
  it("makes keys for it alone", async () => {
    expect((await create({ role: "DEPOT_MANAGER", depotId: north.depotId }, northAdmin)).userErrors).toEqual(
      [],
    );
    for (const input of [
      { role: "VIEWER", networkId: south.networkId },
      { role: "DEPOT_MANAGER", depotId: south.depotId },
      { role: "DEPOT_MANAGER", networkId: north.networkId, depotId: south.depotId },
    ]) {
      expect((await create(input, northAdmin)).userErrors).toMatchObject([{ code: "NOT_FOUND" }]);
    }
    const everywhere = await server.graphql(CREATE, { input: { role: "VIEWER" } }, northAdmin);
    expect(everywhere.errors[0].extensions.code).toBe("FORBIDDEN");
  });

  it("neither sees nor revokes other keys", async () => {
    const others = [
      await create({ role: "VIEWER" }),
      await create({ role: "VIEWER", networkId: south.networkId }),
    ];
    const { nodes } = (await server.data("{ apiKeys { nodes { id name } } }", {}, northAdmin)).apiKeys;
    expect(nodes.map((key) => key.name)).toContain("north admin");
    for (const { id } of others.map((other) => other.apiKey)) {
      expect(nodes.map((key) => key.id)).not.toContain(id);
      expect(await server.data("query($id: ID!) { node(id: $id) { id } }", { id }, northAdmin)).toEqual({
        node: null,
      });
      expect((await server.data(REVOKE, { id }, northAdmin)).apiKeyRevoke.userErrors).toEqual([
        { code: "NOT_FOUND" },
      ]);
    }
  });
});
