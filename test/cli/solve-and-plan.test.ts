import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { writeCsvFolder } from "../../src/formats/tables/write-csv.js";
import { emptyNetworkData } from "../../src/model/network-data.js";
import { runCommand } from "../support/command.js";
import { useServices } from "../support/database.js";
import { fourTrips } from "../support/four-trips.js";

const { database } = await useServices();
const blockyard = (...args: string[]) => runCommand(args, { DATABASE_URL: database.url });
const scratch = mkdtempSync(path.join(tmpdir(), "blockyard-cli-"));
const town = path.join(scratch, "town");
await writeCsvFolder(town, networkTables({ ...emptyNetworkData(), ...fourTrips() }, { compact: true }));
afterAll(() => rmSync(scratch, { recursive: true }));

describe("a planner's day", () => {
  it("solves tables into a new network, and sets the fleet beside today's", async () => {
    const { status, stdout } = await blockyard("solve", "blocks", town);
    expect(status).toBe(0);
    expect(stdout).toContain('Network "town"');
    expect(stdout).toContain("2 buses for 4 trips, with a minimum layover of 0 min.");
    expect(stdout).toMatch(/Today: 3 buses.*1 fewer/);
    expect(stdout).toContain("proven optimal");
  });

  it("solves the stored network again, and prints one JSON object", async () => {
    const { stdout } = await blockyard(
      "solve",
      "blocks",
      "--network",
      "town",
      "--min-layover",
      "5",
      "--json",
    );
    const plan = JSON.parse(stdout);
    expect(plan).toMatchObject({
      kind: "blocks",
      version: 2,
      method: "auto",
      status: "OPTIMAL",
      objective: 3,
      lowerBound: 3,
    });
    expect(plan).toMatchObject({
      fleetSize: 3,
      fleetLowerBound: 3,
      deadKm: 20,
      deadKmLowerBound: 20,
      violations: [],
    });
    expect(plan.blocks).toContainEqual(
      expect.objectContaining({
        depot: "D1",
        next: null,
        maintained: false,
        trips: [{ trip: "t2", retimeSeconds: 0 }],
      }),
    );
    expect(JSON.parse((await blockyard("plan", "show", plan.id, "--json")).stdout)).toEqual(plan);
  });

  it("compares, publishes and lists versions", async () => {
    const compared = (await blockyard("plan", "compare", "1", "2")).stdout;
    expect(compared).toMatch(/Buses +2 +3 +1 +buses/);
    expect(compared).toContain("options: minLayoverMinutes 0 → 5");
    expect((await blockyard("plan", "publish", "2", "--network", "town")).stdout).toContain(
      "version 2 is published",
    );
    const listed = JSON.parse((await blockyard("plan", "list", "--state", "published", "--json")).stdout);
    expect(listed).toMatchObject([{ network: "town", version: 2 }]);
  });
});

it("exits with 2 and the cause when no plan exists", async () => {
  const { status, stdout, stderr } = await blockyard(
    "solve",
    "blocks",
    town,
    "--network",
    "tight",
    "--fleet",
    "1",
    "--json",
  );
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/2 buses/);
});

describe("bad input", () => {
  const notAFeed = path.join(scratch, "feed.zip");
  writeFileSync(notAFeed, "no zip");

  it.each([
    [["solve", "blocks", path.join(scratch, "missing.zip")], /missing\.zip/],
    [["solve", "blocks", notAFeed], /feed\.zip/],
    [
      ["solve", "blocks", town, "--min-layover", "five"],
      /min-layover must be a number from 0 to 10,080, not "five"/,
    ],
    [["solve", "blocks", path.join(town, "termini.csv")], /no trips/],
    [["solve", "blocks", "--network", "town", "--date", "2026-03-03"], /no timetable for 2026-03-03/],
    [["plan", "show", "7"], /No plan has version 7/],
  ])("%j exits with 1, names the cause and leaves no network", async (args, cause) => {
    const before = await database.prisma.network.count();
    const { status, stderr } = await blockyard(...args);
    expect(stderr).toMatch(cause);
    expect(status).toBe(1);
    expect(await database.prisma.network.count()).toBe(before);
  });
});
