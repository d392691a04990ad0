import { describe, expect, it, vi } from "vitest";
import { inTransaction } from "../../src/store/database.js";
import { publishEvent } from "../../src/store/events.js";
import { useServices } from "../support/database.js";

const { database, events } = await useServices();

describe("events", () => {
  it("arrive when their transaction commits, and never when it rolls back", async () => {
    const keys = await events.subscribe("key", (event) => event.keyId !== "unwanted");
    const failing = inTransaction(database, async (db) => {
      await publishEvent(db, { type: "key", keyId: "rolled back" });
      throw new Error("no");
    });
    await expect(failing).rejects.toThrow("no");
    await inTransaction(database, async (db) => {
      await publishEvent(db, { type: "key", keyId: "unwanted" });
      await publishEvent(db, { type: "key", keyId: "committed" });
    });
    expect((await keys.next()).value).toEqual({ type: "key", keyId: "committed" });
    await keys.return?.();
  });

  it("release a waiting subscriber who leaves", async () => {
    const keys = await events.subscribe("key", () => true);
    const waiting = keys.next();
    await keys.return?.();
    expect((await waiting).done).toBe(true);
  });

  it("arrive again after the listening connection is cut", async () => {
    const heard = vi.fn();
    await events.listen("key", heard);
    const cut = await database.pool.query(
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
       WHERE datname = current_database() AND query LIKE 'LISTEN%'`,
    );
    expect(cut.rowCount).toBe(1);
    await vi.waitFor(async () => {
      await publishEvent(database.prisma, { type: "key", keyId: "later" });
      expect(heard).toHaveBeenCalledWith({ type: "key", keyId: "later" });
    }, 60_000);
  });
});
