import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { restoreBackup } from "../../src/store/backup/restore-backup.js";
import { writeBackup } from "../../src/store/backup/write-backup.js";
import { withConnection } from "../../src/store/connect.js";
import { applyMigrations, readMigrations, whileMigrating } from "../../src/store/migrate.js";
import { runCommand, useProcesses } from "../support/command.js";
import { createDatabase, openServices } from "../support/database.js";
import { planFourTrips } from "../support/four-trips.js";
import { SMALL_NETWORK, storeNetwork } from "../support/networks.js";
import { useServer } from "../support/server.js";

const folder = useProcesses().newHome();
const server = await useServer();
const source = server.services.database.url;
await storeNetwork(server.services, SMALL_NETWORK);
const { solve, publish } = await planFourTrips(server);
await publish((await solve()).id, "tab\t, line\n, backslash \\. and \u2028");
const file = path.join(folder, "backup.zip");
const backup = await runCommand(["backup", file], { DATABASE_URL: source });

/** Every row and constraint, as Postgres prints them. */
function contentsOf(url) {
  return withConnection(url, async (client) => {
    const lines = async (sql) => (await client.query(sql)).rows.map(({ line }) => line).sort();
    const contents = {
      constraints: await lines(`SELECT conname || pg_get_constraintdef(oid) AS line FROM pg_constraint
                                WHERE connamespace = 'public'::regnamespace`),
    };
    for (const table of await lines("SELECT tablename AS line FROM pg_tables WHERE schemaname = 'public'")) {
      if (table !== "_prisma_migrations")
        contents[table] = await lines(`SELECT t::text AS line FROM ${table} t`);
    }
    return contents;
  });
}

describe("a backup", () => {
  it("is private, and never replaces a file", async () => {
    expect(backup).toMatchObject({ status: 0, stdout: `Backed up 2 networks and 1 plan to ${file}.\n` });
    expect(statSync(file).mode & 0o077).toBe(0);
    await expect(writeBackup(source, file)).rejects.toThrow("never replaces");
    await expect(writeBackup(source, path.join(folder, "missing/backup.zip"))).rejects.toThrow(
      "Cannot write",
    );
  });

  it.each(["template0", "migrated"] as const)("restores every row into a %s database", async (template) => {
    const databaseUrl = await createDatabase(template);
    await restoreBackup(databaseUrl, file);
    expect(await contentsOf(databaseUrl)).toEqual(await contentsOf(source));

    const restored = await openServices({ databaseUrl });
    // Positions 1 and 2 are the restored networks'.
    expect((await storeNetwork(restored, SMALL_NETWORK)).position).toBe(3);
    await restored.close();
  });

  it("of an earlier version is migrated as it is restored", async () => {
    const [old, target] = [await createDatabase("template0"), await createDatabase("template0")];
    await whileMigrating(old, async (client) => {
      await applyMigrations(client, readMigrations().slice(0, 1));
      await client.query("INSERT INTO networks (name) VALUES ('old')");
    });
    await writeBackup(old, path.join(folder, "old.zip"));
    await restoreBackup(target, path.join(folder, "old.zip"));
    expect(await contentsOf(target)).toMatchObject({
      networks: [expect.stringContaining("old")],
      constraints: (await contentsOf(source)).constraints,
    });
  });

  it("is not restored over networks", async () => {
    await expect(restoreBackup(source, file)).rejects.toThrow("already holds networks");
  });

  it("is refused when damaged, cut short or missing", async () => {
    const target = await createDatabase();
    const bytes = readFileSync(file);
    const flipped = Buffer.from(bytes);
    flipped[bytes.indexOf("tables/trips.tsv") + 100] ^= 0xff;
    const bad = path.join(folder, "bad.zip");
    expect(existsSync(bad)).toBe(false);
    await expect(restoreBackup(target, bad)).rejects.toThrow("There is no file");
    for (const damaged of [flipped, bytes.subarray(0, bytes.length / 2)]) {
      writeFileSync(bad, damaged);
      await expect(restoreBackup(target, bad)).rejects.toThrow("not a sound Blockyard backup");
    }
  });
});
