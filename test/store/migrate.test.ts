import { describe, expect, it } from "vitest";
import { withConnection } from "../../src/store/connect.js";
import { applyMigrations, migrate, readMigrations, whileMigrating } from "../../src/store/migrate.js";
import { createDatabase } from "../support/database.js";

const run = (url, sql) => withConnection(url, (client) => client.query(sql));

describe("migrating", () => {
  it.each([
    ["migration_name = '9999_future'", /9999_future.*Upgrade Blockyard/],
    ["checksum = 'other'", /0001_tables has been edited/],
  ])("refuses a database with %s", async (change, message) => {
    const url = await createDatabase();
    await run(url, `UPDATE _prisma_migrations SET ${change} WHERE migration_name = '0001_tables'`);
    await expect(migrate(url)).rejects.toThrow(message);
  });

  it("leaves nothing of an upgrade that fails part way", async () => {
    const url = await createDatabase();
    const upgrade = [
      ...readMigrations(),
      { name: "9998_good", sql: "CREATE TABLE extra ()", checksum: "a" },
      { name: "9999_bad", sql: "SELECT 1 / 0", checksum: "b" },
    ];
    await expect(whileMigrating(url, (client) => applyMigrations(client, upgrade))).rejects.toThrow(
      "by zero",
    );
    expect((await run(url, "SELECT to_regclass('extra') AS found")).rows).toEqual([{ found: null }]);
    await migrate(url);
  });
});
