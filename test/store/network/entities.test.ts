import { describe, expect, it, onTestFinished } from "vitest";
import { syntheticCity } from "../../../bench/synthetic/city.js";
import { COLLECTIONS, entityOf } from "../../../src/model/network-data.js";
import { inTransaction, type Db } from "../../../src/store/database.js";
import { loadNetworkData } from "../../../src/store/network/load-network.js";
import { readEntities } from "../../../src/store/network/read-entities.js";
import { upsertEntities } from "../../../src/store/network/write-entities.js";
import { replaceSchedules, setScheduleDepots } from "../../../src/store/network/write-schedules.js";
import { createDatabase, openServices, useServices } from "../../support/database.js";
import { SMALL_NETWORK, storeNetwork } from "../../support/networks.js";

const services = await useServices();
const { prisma, pool } = services.database;
const write = <Result>(work: (db: Db) => Promise<Result>) => inTransaction(services.database, work);

describe("loading a network", () => {
  it("gives back every field, with rows in the order given and keys in the model's", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    const given = COLLECTIONS.map((name) => [
      name,
      SMALL_NETWORK[name]!.map((fields) => entityOf(name, fields)),
    ]);
    expect(JSON.stringify(await loadNetworkData(prisma, id), null, 1)).toBe(
      JSON.stringify(Object.fromEntries(given), null, 1),
    );
  });

  it("gives back a network large enough for the bulk path, with foreign keys in force afterwards", async () => {
    const city = syntheticCity({ seed: 1, trips: 2500, depots: 2 });
    const { id } = await storeNetwork(services, city);
    expect((await loadNetworkData(prisma, id)).trips).toEqual(city.trips);
    const more = city.trips.map((trip) => ({ ...trip, code: `${trip.code}'`, nextTrip: null }));
    const removeTermini = write(async (db) => {
      await upsertEntities(db, id, "trips", more);
      await db.terminus.deleteMany({ where: { networkId: id } });
    });
    await expect(removeTermini).rejects.toThrow(/foreign key/i);
  });

  it("does the same for a database user who may not skip the foreign keys", async () => {
    const url = new URL(await createDatabase("template0"));
    const name = url.pathname.slice(1);
    await pool.query(`CREATE ROLE ${name} LOGIN PASSWORD '${name}'; ALTER DATABASE ${name} OWNER TO ${name}`);
    Object.assign(url, { username: name, password: name });
    const ordinary = await openServices({ databaseUrl: url.href });
    onTestFinished(() => ordinary.close());
    expect((await ordinary.database.pool.query("SHOW is_superuser")).rows).toEqual([{ is_superuser: "off" }]);
    const city = syntheticCity({ seed: 1, trips: 2500, depots: 2 });
    const { id } = await storeNetwork(ordinary, city);
    expect((await loadNetworkData(ordinary.database.prisma, id)).trips).toEqual(city.trips);
  });

  it("keeps to one timetable, or to the schedules that have none", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    const sunday = await loadNetworkData(prisma, id, { timetable: "sunday" });
    expect([sunday.trips.length, sunday.schedules.length, sunday.depots.length]).toEqual([1, 0, 3]);
    const none = await loadNetworkData(prisma, id, { timetable: null, collections: ["schedules"] });
    expect(none.schedules).toMatchObject([{ code: "S1", from: "B" }]);
    expect(none.depots).toEqual([]);
  });

  it("reads across gaps in positions wider than a page", async () => {
    const { id } = await storeNetwork(services, { termini: [{ code: "A" }] }, "gaps");
    for (const code of ["B", "C"]) {
      await pool.query("SELECT setval('termini_position_seq', nextval('termini_position_seq') + 49999)");
      await storeNetwork(services, { termini: [{ code }, { code: `${code}2` }] }, "gaps");
    }
    expect((await readEntities(prisma, id, "termini")).map(({ code }) => code)).toEqual([
      "A",
      "B",
      "B2",
      "C",
      "C2",
    ]);
  });
});

describe("writing by code", () => {
  it("counts a revision, and forgets a retiming, only where the entity or its times changed", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    await prisma.trip.updateMany({ where: { networkId: id }, data: { retimeSeconds: 60 } });
    const [moved, renumbered, ...same] = await readEntities(prisma, id, "trips");
    const trips = [{ ...moved, departsSeconds: 25_000 }, { ...renumbered, block: "b9" }, ...same];
    await write((db) => upsertEntities(db, id, "trips", trips));
    const rows = await prisma.trip.findMany({ where: { networkId: id }, orderBy: { position: "asc" } });
    expect(rows.map((row) => [row.revision, row.retimeSeconds])).toEqual([
      [2, 0],
      [2, 60],
      [1, 60],
      [1, 60],
    ]);
    expect(await readEntities(prisma, id, "trips")).toEqual(trips);
  });

  it("replaces a timetable's schedules, keeping the pin of a day that stays the same", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    const day = { from: "007", to: "B", depot: "South", busType: null };
    const schedules = [
      { ...day, code: "S3", trips: ["t1", "t2"] },
      { ...day, code: "S1", trips: ["t3"] },
    ];
    await write((db) => replaceSchedules(db, id, "weekday", schedules));
    expect(await readEntities(prisma, id, "schedules")).toMatchObject([
      { timetable: "weekday", code: "S1", trips: ["t3"], depot: "South", pinned: false, locked: true },
      { timetable: null, code: "S1" },
      { timetable: "weekday", code: "S3", trips: ["t1", "t2"], pinned: true, locked: false },
    ]);
  });

  it("moves schedules of one timetable only", async () => {
    const { id } = await storeNetwork(services, SMALL_NETWORK);
    await write((db) => setScheduleDepots(db, id, null, [{ schedule: "S1", depot: "Yard" }]));
    expect((await readEntities(prisma, id, "schedules")).map(({ depot }) => depot)).toEqual([
      "North",
      "South",
      "Yard",
    ]);
  });
});

describe("the database's own checks", async () => {
  const { id } = await storeNetwork(services, SMALL_NETWORK);
  const again = (table: string, columns: string) =>
    `INSERT INTO ${table} (network_id, ${columns}) SELECT network_id, ${columns} FROM ${table} WHERE TRUE`;

  it.each([
    ["trips_times_check", "UPDATE trips SET arrives_seconds = departs_seconds WHERE TRUE"],
    ["termini_coordinates_check", "UPDATE termini SET lon = NULL WHERE TRUE"],
    ["depots_counts_check", "UPDATE depots SET capacity = -1 WHERE TRUE"],
    ["depots_costs_check", "UPDATE depots SET fixed_cost = 'NaN' WHERE TRUE"],
    ["deadheads_figures_check", "UPDATE deadheads SET metres = NULL, seconds = NULL WHERE TRUE"],
    ["deadheads_places_check", "UPDATE deadheads SET from_depot_id = NULL WHERE TRUE"],
    [
      "deadheads_places_key",
      again("deadheads", "from_terminus_id, from_depot_id, to_terminus_id, to_depot_id, metres, seconds"),
    ],
    [
      "schedules_without_timetable_key",
      `${again("schedules", "code, from_id, to_id")} AND timetable_id IS NULL`,
    ],
  ])("%s holds whatever writes", async (constraint, statement) => {
    await expect(pool.query(`${statement} AND network_id = $1`, [id])).rejects.toMatchObject({ constraint });
  });
});
