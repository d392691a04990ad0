import { describe, expect, it } from "vitest";
import { apiClient } from "../support/api-client.js";
import { runCommand, useProcesses } from "../support/command.js";
import { createDatabase } from "../support/database.js";

const { serve } = useProcesses();
const env = { DATABASE_URL: await createDatabase() };
const server = await serve(env, "--demo");
const api = apiClient(server.url, server.key!);
const DEMO = "{ networks { nodes { name plans { nodes { violations { rule } } } } } }";
const NAME = "Example city (synthetic)";

describe("serve --demo", { sequential: true }, () => {
  it("starts on loopback with a key, a sign-in link and a solved example", async () => {
    expect(server.output.stdout).toMatch(new RegExp(`http://127.0.0.1:\\d+/#key=${server.key}`));
    expect((await api.data(DEMO)).networks.nodes).toEqual([
      { name: NAME, plans: { nodes: [{ violations: [] }] } },
    ]);
  });

  it("honours keys that the command makes and revokes", async () => {
    const flags = ["--role", "depot-manager", "--network", NAME, "--depot", "D2", "--expires", "90d"];
    const key = (await runCommand(["key", "create", ...flags], env)).stdout.trim();
    const viewer = "{ viewer { grants { role depot { code } } } }";
    expect((await api.data(viewer, {}, key)).viewer.grants).toEqual([
      { role: "DEPOT_MANAGER", depot: { code: "D2" } },
    ]);

    const [{ prefix }] = JSON.parse(
      (await runCommand(["key", "list", "--network", NAME, "--json"], env)).stdout,
    );
    expect((await runCommand(["key", "revoke", prefix], env)).status).toBe(0);
    expect((await api.graphql(viewer, {}, key)).status).toBe(401);
  });

  it("says so when its port is taken", async () => {
    const second = await runCommand(["serve", "--port", new URL(server.url).port], env);
    expect(second).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("another program has that port"),
    });
  });

  it("adds nothing and prints no key on a second start", async () => {
    const before = await api.data(DEMO);
    expect(await server.end("SIGINT")).toBe(0);
    const again = await serve(env, "--demo");
    expect(again.key).toBeUndefined();
    expect(await apiClient(again.url, server.key!).data(DEMO)).toEqual(before);
  });
});
