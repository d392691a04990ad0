// A planner's work in the console, from signing in to exporting.
import { mkdtemp, readFile, rm, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { syntheticCity } from "../../bench/synthetic/city.js";
import { toGlobalId } from "../../src/model/global-id.js";
import { button, cellsOf, link, region, shows, useBrowser } from "../support/browser.js";
import { planFourTrips } from "../support/four-trips.js";
import { storeNetwork } from "../support/networks.js";
import { useServer } from "../support/server.js";

const server = await useServer();
const open = useBrowser(server.url);
const { adminKey } = server;
const heading = (page: Page) => page.getByRole("heading", { level: 1 });
const csv = (name: string, ...lines: string[]) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(lines.join("\n")),
});

describe("signing in", () => {
  it("takes the key from the first start's link, and out of the address", async () => {
    const page = await open(`key=${adminKey}`);
    await shows(page.getByRole("main"), "No networks yet");
    expect(page.url()).toBe(`${server.url}/#/`);
    await page.reload();
    await button(page, "Sign out").click();
    await shows(heading(page), "Sign in");
    expect(await page.evaluate("localStorage.length")).toBe(0);
  });

  it("says why a key is refused, and then goes on to the page that was asked for", async () => {
    const page = await open("/import");
    for (const [key, answer] of [
      ["ключ", /not a key/],
      ["wrong", /not known/],
    ] as const) {
      await page.getByLabel("API key or token").fill(key);
      await page.keyboard.press("Enter");
      await shows(page.getByRole("alert"), answer);
    }
    await page.getByLabel("API key or token").fill(adminKey);
    await page.keyboard.press("Enter");
    await shows(heading(page), "New network");
  });
});

it("uploads, solves, compares, publishes, rolls back and exports", async () => {
  // The four trips of test/support/four-trips.ts: two buses, or three with a 5-minute layover. Today takes three.
  const trips = (departs: string) =>
    csv(
      "trips.csv",
      "trip,from,departs,to,arrives,block",
      "t1,A,08:00,B,08:30,X",
      `t2,B,${departs},A,09:04,Y`,
      "t3,A,08:10,B,08:40,Z",
      "t4,B,09:00,A,09:30,X",
    );
  const tables = (departs: string, capacity: string) => [
    trips(departs),
    csv("depots.csv", "depot,terminus,capacity", `D1,A,${capacity}`),
    csv("deadheads.csv", "from,to,km,minutes", "A,B,10,20"),
  ];
  const page = await open("/", adminKey);
  const dialog = page.getByRole("dialog");

  await link(page, "New network").click();
  await page.getByLabel("Network name").fill("Town");
  await page.getByLabel("Files").setInputFiles(tables("soon", "12O"));
  await button(page, "Import").click();
  expect((await cellsOf(page, "Problems")).map((cells) => cells.slice(0, 4)).sort()).toEqual([
    ["depots.csv", "2", "capacity", "12O"],
    ["trips.csv", "3", "departs", "soon"],
  ]);

  await page.getByLabel("Files").setInputFiles(tables("08:34", "12"));
  await button(page, "Check only").click();
  expect(await cellsOf(page, "What would change")).toContainEqual(["Trips", "4", "0", "0"]);
  expect((await server.data("{ networks { totalCount } }")).networks.totalCount).toBe(0);
  await button(page, "Import").click();
  await link(page, "solve a plan").click();

  await button(page, "Solve").click();
  await shows(region(page, "Saving against the baseline"), /1 bus fewer Today: 3 buses · 33.3% saved/);
  await shows(region(page, "Gap to the best possible"), "Optimal");
  await shows(region(page, "Violations"), "None");
  await shows(region(page, "Buses by depot"), "2 of 12");
  await page
    .getByRole("img", { name: "This plan: at most 2, at 08:10. Baseline: at most 3, at 08:30." })
    .waitFor();
  await button(page, "Publish").click();
  await button(dialog, "Publish").click();
  await shows(page.getByRole("main"), "Blocks, version 1 ✓ Published");

  await link(page, "Change and solve again").click();
  await page.getByLabel("Minimum layover (min)").fill("5");
  await button(page, "Solve").click();
  await shows(heading(page), "Blocks, version 2");

  await link(page, "Plans").click();
  await page.getByLabel("Compare Blocks, version 2").check();
  await page.getByLabel("Compare Blocks, version 1").check();
  await button(page, "Compare two").click();
  await shows(heading(page), "Blocks, version 2, against version 1");
  expect((await cellsOf(page, "Figures")).slice(0, 2)).toEqual([
    ["Buses", "2", "3", "+1"],
    ["Dead running", "0 km", "20 km", "+20 km"],
  ]);
  expect(await cellsOf(page, "Inputs that differ")).toEqual([["Minimum layover (min)", "0", "5"]]);
  expect(await cellsOf(page, "What moved")).toContainEqual(["t2", "follows trip", "t1", "–"]);

  await page.goBack();
  for (const action of ["Publish", "Roll back"]) {
    await button(page, action).click();
    await dialog.getByLabel("Note").fill(`${action} it`);
    await page.keyboard.press("Enter");
    await dialog.waitFor({ state: "detached" });
  }
  expect((await cellsOf(page, "Versions")).map((cells) => cells[2])).toEqual(["Superseded", "✓ Published"]);
  expect((await cellsOf(page, "Publications")).map(([, , what, , note]) => [what, note])).toEqual([
    ["Rolled back to Blocks, version 1", "Roll back it"],
    ["Published Blocks, version 2", "Publish it"],
    ["Published Blocks, version 1", ""],
  ]);
  expect(await server.services.database.prisma.schedule.count({ where: { network: { name: "Town" } } })).toBe(
    2,
  );

  await button(page, "Export").last().click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(dialog, "CSV").click()]);
  expect(download.suggestedFilename()).toMatch(/^Town.*\.csv$/);
  // Only in version 1 does t2 follow t1 in one block.
  expect(await readFile(await download.path(), "utf8")).toMatch(/^(\w+),.*,t1,.*\s+\1,.*,t2,/m);

  await page.goto(`${server.url}/#/import`);
  await page.getByLabel("Network name").fill("Town");
  await page.getByLabel("Files").setInputFiles(trips("08:35"));
  await button(page, "Import").click();
  await shows(page.getByRole("alert"), 'There is a network "Town" already');
});

it("asks for a file again that was mended after it was chosen", async () => {
  const folder = await mkdtemp(path.join(tmpdir(), "blockyard-console-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = path.join(folder, "depots.csv");
  await writeFile(file, "depot,capacity\nD1,many\n");
  await utimes(file, 1e9, 1e9);
  const page = await open(`/networks/${(await planFourTrips(server)).networkId}/import`, adminKey);
  await page.getByLabel("Files").setInputFiles(file);
  await button(page, "Import").click();
  await shows(page.getByRole("alert"), '"many"');
  await writeFile(file, "depot,capacity\nD1,20\n");
  await button(page, "Import").click();
  await shows(page.getByRole("alert"), "depots.csv has changed since you chose it");
});

it("edits depots, and says what a change does to solving and publishing", async () => {
  const { networkId, solve, mutate, read } = await planFourTrips(server);
  const plan = await solve();
  const page = await open(`/networks/${networkId}/depots`, adminKey);
  const dialog = page.getByRole("dialog");
  async function save(places: string) {
    await dialog.getByLabel("Places", { exact: true }).fill(places);
    await button(dialog, "Save").click();
  }

  await button(page, "Edit D1").click();
  const { depot } = await read(`depot(code: "D1") { id revision }`);
  await mutate("depotUpdate", { ...depot, name: "A colleague's name" });
  await shows(page.getByRole("table", { includeHidden: true }), "A colleague's name");
  await save("1");
  await shows(dialog.getByRole("alert"), /changed/);
  await page.keyboard.press("Escape");
  await button(page, "Edit D1").click();
  await save("1");
  await dialog.waitFor({ state: "detached" });
  expect((await read(`depot(code: "D1") { name capacity }`)).depot).toEqual({
    name: "A colleague's name",
    capacity: 1,
  });

  await button(page, "Add depot").click();
  await dialog.getByLabel("Code").fill("D2");
  await save("0");
  await shows(page.getByRole("row", { name: "D2" }), "Candidate site");
  await button(page, "Edit D2").click();
  await button(dialog, "Delete").click();
  await button(dialog, "Yes, delete it for good").click();
  await page.getByRole("row", { name: "D2", includeHidden: true }).waitFor({ state: "detached" });

  // Two buses no longer fit in the one place.
  await link(page, "Solve").click();
  await page.getByLabel("Minimum layover (min)").fill("-1");
  await button(page, "Solve").click();
  await shows(page.getByRole("alert"), "-1");
  await page.getByLabel("Minimum layover (min)").fill("1");
  await button(page, "Solve").click();
  await shows(heading(page), "No plan is possible");
  await link(page, "Change the options and solve again").click();
  expect(await page.getByLabel("Minimum layover (min)").inputValue()).toBe("1");
  await page.goto(`${server.url}/#/networks/${networkId}/plans/${plan.id}`);
  await page.getByText("The network has changed since").waitFor();
  await button(page, "Publish").click();
  await button(dialog, "Publish").click();
  await shows(dialog.getByRole("alert"), /not published.*D1/);
});

it("shows a search's value and bound, and keeps its best plan when it is stopped", async () => {
  // With a limit on a block's length, the search cannot prove its plan, and would go on for the hour.
  const city = syntheticCity({ seed: 3, trips: 600, depots: 3 });
  const depots = city.depots.map((depot) => ({ ...depot, capacity: null }));
  const network = await storeNetwork(server.services, { ...city, depots });
  const page = await open(`/networks/${toGlobalId("Network", network.id)}/solve`, adminKey);
  await page.getByLabel("Time limit (s)").fill("3600");
  await page.getByText("More options").click();
  await page.getByLabel("Longest block (min)").fill("500");
  await button(page, "Solve").click();
  await shows(region(page, "Best so far"), /\d+ buses/);
  await shows(region(page, "Lower bound"), /\d+ buses/);
  await region(page, "Value and bound").getByRole("img").waitFor();
  await button(page, "Stop and keep the best plan").click();
  await shows(heading(page), "Blocks, version 1");
  await shows(region(page, "Options"), "Longest block (min) 500");
});

it("says when the server cannot be reached, and tries again", async () => {
  const { networkId } = await planFourTrips(server);
  const page = await open(`/networks/${networkId}`, adminKey);
  await shows(region(page, "Versions"), "No plans yet");
  await page.context().setOffline(true);
  await link(page, "Depots").click();
  await shows(page.getByRole("alert"), "The server cannot be reached");
  await page.context().setOffline(false);
  await button(page, "Try again").click();
  expect((await cellsOf(page, "Depots"))[0][0]).toBe("D1");

  await page.goto(`${server.url}/#/networks/${networkId}/plans/nothing`);
  await shows(page.getByRole("main"), "There is no such plan");
});
