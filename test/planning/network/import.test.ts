import { createHash, randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll, describe, expect, it } from "vitest";
import { writeZip } from "../../../src/formats/write-zip.js";
import { AccessError, localActor, type Actor } from "../../../src/planning/access.js";
import { importBatch } from "../../../src/planning/network/import-batch.js";
import { importInputs } from "../../../src/planning/network/import-inputs.js";
import { copyNetwork, deleteNetwork } from "../../../src/planning/network/networks.js";
import { readFeed } from "../../../src/store/network/feeds.js";
import { loadNetworkData } from "../../../src/store/network/load-network.js";
import { useServices } from "../../support/database.js";
import { SMALL_NETWORK, batchOf, storeNetwork } from "../../support/networks.js";

const services = await useServices();
const { prisma, pool } = services.database;
const actor = localActor("Ann");
const folder = mkdtempSync(join(tmpdir(), "blockyard-import-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A made-up feed of these trips. Its padding does not compress, so it is kept in several chunks. */
async function writeFeed(name: string, trips: string[], paddingBytes = 0): Promise<string> {
  const files = {
    "routes.txt": "route_id,route_type\nR,3",
    "stops.txt": "stop_id,stop_lat,stop_lon\nA,50,10\nB,50.1,10",
    "calendar_dates.txt": "service_id,date,exception_type\nS,20260303,1",
    "trips.txt": ["route_id,service_id,trip_id", ...trips.map((trip) => `R,S,${trip}`)].join("\n"),
    "stop_times.txt": [
      "trip_id,stop_sequence,stop_id,arrival_time,departure_time",
      ...trips.flatMap((trip) => [`${trip},1,A,6:00:00,6:00:00`, `${trip},2,B,6:30:00,6:30:00`]),
    ].join("\n"),
    "padding.bin": randomBytes(paddingBytes),
  };
  const entries = Object.entries(files).map(([name, data]) => ({
    name,
    async *content() {
      yield Buffer.from(data);
    },
  }));
  writeFileSync(join(folder, name), await buffer(writeZip(entries)));
  return join(folder, name);
}

const importFeed = (name: string, path: string, dryRun = false) =>
  importInputs(services, actor, { network: { name }, paths: [path], dryRun });

describe("an import", () => {
  it("updates by code, says what changed, and keeps ids", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    const before = await prisma.depot.findFirstOrThrow({ where: { networkId: id, code: "North" } });
    const batch = batchOf({ depots: [{ code: "North", capacity: 35 }, { code: "South" }, { code: "West" }] });
    const report = await importBatch(services, actor, {
      network: { id },
      batch: { ...batch, settings: { currency: "EUR" } },
    });
    expect(report.changes).toEqual([
      { collection: "depots", added: 1, updated: 1, removed: 0, examples: ["North: capacity 30 → 35"] },
    ]);
    expect(report).toMatchObject({
      created: false,
      network: { currency: "EUR", revision: 2, dataVersion: 2 },
    });
    expect(await prisma.depot.findUnique({ where: { id: before.id } })).toEqual({
      ...before,
      capacity: 35,
      revision: 2,
    });
    expect(
      await prisma.auditEntry.findFirst({ where: { networkId: id, author: "Ann", action: "IMPORT" } }),
    ).toMatchObject({
      after: { files: ["depots.csv"], changes: report.changes },
    });
  });

  it("checks its rows against the stored trips and schedules", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    const batch = batchOf({
      schedules: [{ timetable: "weekday", code: "S3", from: "B", to: "B", trips: ["t3"] }],
    });
    await expect(importBatch(services, actor, { network: { id }, batch })).rejects.toThrow(
      'both schedule "S2" and',
    );
  });

  it("leaves no network behind when it has problems", async () => {
    const batch = batchOf({ depots: [{ code: "D" }, { code: "D" }, { code: "E", capacity: -1 }] });
    await expect(importBatch(services, actor, { network: { name: "refused" }, batch })).rejects.toMatchObject(
      {
        message: "Nothing was imported: the inputs have 2 problems.",
        detail: { problems: [{ row: 3 }, { row: 4 }] },
      },
    );
    await expect(importFeed("refused", join(folder, "missing.zip"))).rejects.toThrow("missing.zip");
    expect(await prisma.network.count({ where: { name: "refused" } })).toBe(0);
  });

  it("leaves nothing behind when the database fails halfway", async () => {
    await pool.query("ALTER TABLE trips ADD CONSTRAINT no_doom CHECK (code <> 'doom')");
    const trips = [{ ...SMALL_NETWORK.trips![2], code: "doom" }];
    const termini = await prisma.terminus.count();
    await expect(storeNetwork(services, { trips }, "doomed")).rejects.toThrow("no_doom");
    expect([
      await prisma.network.count({ where: { name: "doomed" } }),
      await prisma.terminus.count(),
    ]).toEqual([0, termini]);
  });

  it("reports the same in a dry run, which writes nothing", async () => {
    const feed = await writeFeed("dry.zip", ["x", "y"]);
    const [feeds, entries] = [await prisma.feed.count(), await prisma.auditEntry.count()];
    const dry = await importFeed("dry", feed, true);
    expect(dry).toMatchObject({ network: null, created: true, timetables: ["2026-03-03"] });
    expect([await prisma.feed.count(), await prisma.auditEntry.count()]).toEqual([feeds, entries]);
    expect((await importFeed("dry", feed)).changes).toEqual(dry.changes);
    expect((await importFeed("dry", feed, true)).changes).toEqual([]);
  });

  it("keeps a feed's bytes once, and drops them when another replaces it", async () => {
    const first = await writeFeed("first.zip", ["x", "y"], 2_500_000);
    const networkId = (await importFeed("feeds", first)).network!.id;
    expect((await importFeed("feeds", first)).changes).toEqual([]);
    const { feed } = await prisma.timetable.findFirstOrThrow({ where: { networkId } });
    expect(feed).toBe(createHash("sha256").update(readFileSync(first)).digest("hex"));
    expect((await buffer(readFeed(prisma, networkId, feed!))).equals(readFileSync(first))).toBe(true);

    const { changes } = await importFeed("feeds", await writeFeed("second.zip", ["y", "z"]));
    expect(changes.at(-1)).toMatchObject({ collection: "trips", added: 1, updated: 0, removed: 1 });
    expect(await prisma.feed.count({ where: { networkId } })).toBe(1);
    await expect(buffer(readFeed(prisma, networkId, feed!))).rejects.toThrow("Import the feed again");
  });

  it("lands in one network when several race to create it", async () => {
    const codes = ["a", "b", "c", "d"];
    const networks = await Promise.all(
      codes.map((code) => storeNetwork(services, { depots: [{ code }] }, "race")),
    );
    expect(new Set(networks.map(({ id }) => id)).size).toBe(1);
    expect(await prisma.depot.count({ where: { networkId: networks[0].id } })).toBe(4);
  });

  it("tells a planner of one network nothing of which other names exist", async () => {
    const own = await storeNetwork(services, {});
    await storeNetwork(services, {}, "theirs");
    const planner: Actor = { name: "Pat", grants: [{ role: "PLANNER", networkId: own.id, depotId: null }] };
    const refusal = (name: string) =>
      importBatch(services, planner, { network: { name }, batch: batchOf({}) }).catch((error) => error);
    expect(await refusal("theirs")).toBeInstanceOf(AccessError);
    expect(await refusal("theirs")).toEqual(await refusal("nobody's"));
  });
});

describe("a copy", () => {
  it("has all of the data, and outlives the original", async () => {
    const { id: networkId } = await storeNetwork(services, SMALL_NETWORK, "original");
    const feed = await writeFeed("copied.zip", ["x"]);
    await importFeed("original", feed);
    const where = { networkId };
    await prisma.trip.updateMany({ where: { networkId, code: "t2" }, data: { retimeSeconds: -60 } });
    const [route, shift, busType] = [
      await prisma.route.findFirstOrThrow({ where }),
      await prisma.shift.findFirstOrThrow({ where }),
      await prisma.busType.findFirstOrThrow({ where }),
    ];
    await prisma.routeService.create({
      data: { routeId: route.id, shiftId: shift.id, busTypeId: busType.id, trips: 9, buses: 3 },
    });
    const data = await loadNetworkData(prisma, networkId);

    const copy = await copyNetwork(services, actor, networkId, { name: "what if" });
    await deleteNetwork(services, actor, networkId);
    expect(await prisma.trip.count({ where })).toBe(0);
    expect(await loadNetworkData(prisma, copy.id)).toEqual(data);
    expect(await prisma.trip.findMany({ where: { networkId: copy.id, retimeSeconds: -60 } })).toMatchObject([
      { code: "t2" },
    ]);
    expect(await prisma.routeService.findMany({ include: { route: true } })).toMatchObject([
      { trips: 9, buses: 3, route: { networkId: copy.id, code: route.code } },
    ]);
    expect(await buffer(readFeed(prisma, copy.id, data.timetables[2].feed!))).toEqual(readFileSync(feed));
    await expect(copyNetwork(services, actor, copy.id, { name: "what if" })).rejects.toMatchObject({
      code: "DUPLICATE",
    });
  });
});
