import { readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { pino } from "pino";
import { describe, expect, inject, it } from "vitest";
import { connect, withConnection } from "../../src/store/connect.js";
import { clusterIn } from "../../src/store/embedded/cluster.js";
import { EmbeddedPostgres } from "../../src/store/embedded/embedded-postgres.js";
import { findPostmaster } from "../../src/store/embedded/postmaster.js";
import { eventually, runCommand, useProcesses } from "../support/command.js";

const { newHome, start: startCommand, work } = useProcesses();
// Only its owner may enter this folder, which is the hard case when the tests run as root.
const home = newHome();
const cluster = clusterIn(home);
const start = () => EmbeddedPostgres.start(home, pino({ level: "silent" }));
const ask = async ({ url }, sql) => (await withConnection(url, (client) => client.query(sql))).rows;

describe("the embedded Postgres", { sequential: true }, () => {
  it("is made once by commands that start together, and stopped by the last", async () => {
    const create = () => runCommand(["key", "create", "--role", "viewer"], { BLOCKYARD_HOME: home });
    for (const result of await Promise.all([create(), create(), create()])) {
      expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^by_\w+\n$/), stderr: "" });
    }
    expect(findPostmaster(cluster)).toBeNull();
  });

  it("keeps its data, and outlives the user who started it", async () => {
    const [first, second] = [await start(), await start()];
    await first.release();
    expect(await ask(second, "SELECT count(*)::int FROM api_keys")).toEqual([{ count: 3 }]);
    await second.release();
    expect(findPostmaster(cluster)).toBeNull();
  });

  it("is private", async () => {
    const postgres = await start();
    const guess = { url: postgres.url.replace(/:\w+@/, ":guess@") };
    await expect(ask(guess, "SELECT")).rejects.toThrow("password authentication failed");
    expect(await ask(postgres, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
    await postgres.release();
    for (const file of [cluster.data, cluster.passwordFile]) expect(statSync(file).mode & 0o077).toBe(0);
  });

  it("is adopted after its user is killed", async () => {
    await (await work({ BLOCKYARD_HOME: home })).end("SIGKILL");
    const { pid } = findPostmaster(cluster)!;
    const postgres = await start();
    expect(findPostmaster(cluster)?.pid).toBe(pid);
    await postgres.release();
    expect(findPostmaster(cluster)).toBeNull();
  });

  it("comes back at the same address when it dies", async () => {
    const postgres = await start();
    const { url } = postgres;
    const { pid } = findPostmaster(cluster)!;
    process.kill(pid, "SIGKILL");
    await eventually(() => expect(findPostmaster(cluster)!.pid).not.toBe(pid));
    await eventually(() => ask({ url }, "SELECT FROM api_keys"));
    await postgres.release();
    expect(findPostmaster(cluster)).toBeNull();
  });

  it("starts although its old process id now belongs to another Postgres", async () => {
    const [{ other }] = await ask(
      { url: inject("postgresUrl") },
      "SELECT pg_read_file('postmaster.pid') AS other",
    );
    writeFileSync(path.join(cluster.data, "postmaster.pid"), other);
    const postgres = await start();
    expect(await ask(postgres, "SELECT count(*)::int FROM api_keys")).toEqual([{ count: 3 }]);
    await postgres.release();
  });

  it("is stopped by a command that is interrupted", async () => {
    const postgres = await start();
    const blocker = await connect(postgres.url);
    await blocker.query("BEGIN; LOCK api_keys");
    const command = startCommand(["key", "list"], { BLOCKYARD_HOME: home });
    await eventually(async () =>
      expect(await ask(postgres, "SELECT FROM pg_locks WHERE NOT granted")).toHaveLength(1),
    );
    await postgres.release();
    expect(await command.end("SIGINT")).toBe(130);
    expect([findPostmaster(cluster), command.output.stderr]).toEqual([null, ""]);
  });

  it("moves when its port has been taken", async () => {
    const port = Number(readFileSync(cluster.portFile, "utf8"));
    const squatter = createServer().listen(port, "127.0.0.1");
    const postgres = await start();
    expect(findPostmaster(cluster)!.port).not.toBe(port);
    await postgres.release();
    squatter.close();
  });

  it("refuses a data folder of another major version", async () => {
    writeFileSync(path.join(cluster.data, "PG_VERSION"), "15\n");
    await expect(start()).rejects.toThrow(/written by Postgres 15.*blockyard backup/);
  });
});
