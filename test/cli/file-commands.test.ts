import { readFileSync, readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { runCommand } from "../support/command.js";
import { useServices } from "../support/database.js";
import { importInto, solveHere } from "../support/exports.js";
import { unzip, useFiles } from "../support/files.js";
import { useOsrmMock } from "../support/osrm-mock.js";
import { SMALL_FEED } from "../support/small-feed.js";

const services = await useServices();
const mock = await useOsrmMock();
const { folder } = useFiles();
const network = await importInto(services, "Town", [folder(SMALL_FEED)]);

const blockyard = (...args: string[]) =>
  runCommand(args, { DATABASE_URL: services.database.url, BLOCKYARD_OSRM_URL: mock.url });

it("exports a plan in the format that the output's name implies", async () => {
  await solveHere(services, "blocks", network.id);
  const path = `${folder()}/new/gtfs.zip`;
  expect(await blockyard("plan", "export", "1", "-o", path)).toMatchObject({
    status: 0,
    stdout: `${path}\n`,
  });
  expect((await unzip(readFileSync(path)))["trips.txt"].toString()).toContain("out_20250106");
});

it("exports a network to a folder of tables", async () => {
  const path = folder();
  const { stderr } = await blockyard("network", "export", "Town", "--output", path);
  expect(stderr).toMatch(/Content hash of "Town": [0-9a-f]{64}/);
  expect(readdirSync(path)).toEqual(expect.arrayContaining(["trips.csv", "settings.csv"]));
});

it("writes a template, but never over a file", async () => {
  const path = folder({ "filled.xlsx": "A week's work" });
  expect((await blockyard("template", path)).stdout).toBe(`${path}/blockyard-template.xlsx\n`);
  expect(await blockyard("template", `${path}/filled.xlsx`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("exists already"),
  });
  expect(readFileSync(`${path}/filled.xlsx`, "utf8")).toBe("A week's work");
});

it("measures deadheads", async () => {
  expect((await blockyard("network", "measure", "Town")).stdout).toMatch(/^Deadheads: 2 added/);
});
