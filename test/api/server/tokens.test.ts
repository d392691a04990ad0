import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { afterAll, describe, expect, it } from "vitest";
import { storeNetwork } from "../../support/networks.js";
import { useServer } from "../../support/server.js";

const [provider, stranger] = await Promise.all([generateKeyPair("ES256"), generateKeyPair("ES256")]);
const jwks = { keys: [{ ...(await exportJWK(provider.publicKey)), kid: "one" }] };
let isProviderUp = false;
const mock = createServer((_, response) =>
  response.writeHead(isProviderUp ? 200 : 502).end(JSON.stringify(jwks)),
);
await once(mock.listen(0, "127.0.0.1"), "listening");
afterAll(() => void mock.close());

const server = await useServer({
  concurrency: 0,
  jwksUrl: `http://127.0.0.1:${(mock.address() as any).port}/keys`,
  jwtIssuer: "https://id.example.org",
  jwtAudience: "blockyard",
  jwtRolesClaim: "access.roles",
});
await storeNetwork(server.services, { depots: [{ code: "D:1" }] }, "North side");
await storeNetwork(server.services, {}, "South");
await storeNetwork(server.services, {}, "East");

const now = () => Math.floor(Date.now() / 1000);
function claims(more = {}) {
  const usual = { iss: "https://id.example.org", aud: "blockyard", sub: "u1", exp: now() + 3600 };
  return { ...usual, access: { roles: ["viewer:*"] }, ...more };
}
const sign = (more = {}, { privateKey } = provider) =>
  new SignJWT(claims(more)).setProtectedHeader({ alg: "ES256", kid: "one" }).sign(privateKey);
const VIEWER = "{ viewer { name grants { role network { name } depot { code } } } networks { totalCount } }";

describe("a JWT", { sequential: true }, () => {
  it("is neither accepted nor refused while the provider is down", async () => {
    expect((await server.graphql(VIEWER, {}, await sign())).status).toBe(503);
    isProviderUp = true;
    expect((await server.graphql(VIEWER, {}, await sign())).status).toBe(200);
  });

  it("grants the roles that its claim names, and ignores what else is there", async () => {
    const ignored = ["admin", "admin:Nowhere", "offline_access", "depot_manager:East", "planner:East:D1", 7];
    const roles = ["planner:South", "depot-manager:North side:D%3A1", ...ignored];
    expect(
      await server.data(VIEWER, {}, await sign({ email: "ona@example.org", access: { roles } })),
    ).toEqual({
      viewer: {
        name: "ona@example.org",
        grants: [
          { role: "PLANNER", network: { name: "South" }, depot: null },
          { role: "DEPOT_MANAGER", network: { name: "North side" }, depot: { code: "D:1" } },
        ],
      },
      networks: { totalCount: 2 },
    });
  });

  it("with no role reads nothing", async () => {
    const { data, errors } = await server.graphql(VIEWER, {}, await sign({ access: null }));
    expect([data, errors[0].extensions.code]).toEqual([null, "FORBIDDEN"]);
  });

  it.each([
    ["has expired", () => sign({ exp: now() - 60 })],
    ["never expires", () => sign({ exp: undefined })],
    ["is for another application", () => sign({ aud: "other" })],
    ["has another issuer", () => sign({ iss: "https://other.example.org" })],
    ["is signed by another key", () => sign({}, stranger)],
    ["is not signed", () => new UnsecuredJWT(claims()).encode()],
    ["is no token", () => "nonsense"],
  ])("is refused when it %s", async (_, token) => {
    expect((await server.graphql(VIEWER, {}, await token())).status).toBe(401);
  });

  it("loses its open connection when it expires", async () => {
    const { id } = (await server.data("{ networks { nodes { id } } }")).networks.nodes[0];
    // The clocks may differ by 5 s, so this has at most 2 s left.
    const token = await sign({ exp: now() - 3 });
    const events = server.subscribe(`subscription { planPublished(networkId: "${id}") { at } }`, {}, token);
    await expect(events.next()).rejects.toMatchObject({ code: 4403 });
  });
});
