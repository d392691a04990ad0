// What the console shows of each kind of plan, and to whom.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright-core";
import { afterAll, describe, expect, it } from "vitest";
import { toGlobalId } from "../../src/model/global-id.js";
import { trip } from "../support/blocks-inputs.js";
import { button, cellsOf, link, region, shows, useBrowser } from "../support/browser.js";
import { fourTrips } from "../support/four-trips.js";
import { storeNetwork, type PartialData } from "../support/networks.js";
import { useServer } from "../support/server.js";

const MARKUP = "<img src=x onerror=alert(1)>";

const tilesAsked: string[] = [];
const tiles = createServer(
  (request, response) => (tilesAsked.push(request.url!), response.writeHead(204).end()),
);
await once(tiles.listen(0, "127.0.0.1"), "listening");
afterAll(() => void tiles.close());
const tilesOrigin = `http://127.0.0.1:${(tiles.address() as AddressInfo).port}`;

const server = await useServer({
  tilesUrl: `${tilesOrigin}/{z}/{x}/{y}.png`,
  tilesCredit: `Tiles by ${MARKUP}`,
});
const open = useBrowser(server.url, [tilesOrigin]);

async function newNetwork(data: PartialData, name?: string) {
  const id = toGlobalId("Network", (await storeNetwork(server.services, data, name)).id);
  async function mutate(name: string, input: object): Promise<string> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const query = `mutation ($input: ${type}!) { payload: ${name}(input: $input) { plan { id } userErrors { message } } }`;
    const { payload } = await server.data(query, { input });
    expect(payload).toEqual({ plan: { id: expect.any(String) }, userErrors: [] });
    return payload.plan.id;
  }
  return {
    id,
    mutate,
    solve: (kind: string, options = {}) =>
      mutate(`${kind}Solve`, { networkId: id, waitSeconds: 120, ...options }),
    openPlan: (planId: string, key = server.adminKey) => open(`/networks/${id}/plans/${planId}`, key),
  };
}

// Both of today's schedules start and end at A, 1 km from Near and 5 km from Far, where they sleep. Near holds one.
const town = await newNetwork(
  {
    ...fourTrips(),
    trips: fourTrips().trips.map((each) => ({ ...each, block: null, route: "1" })),
    termini: [
      { code: "A", name: MARKUP, lat: 45, lon: -30 },
      { code: "B", lat: 45.05, lon: -30.05 },
    ],
    depots: [
      { code: "Near", name: MARKUP, lat: 45.01, lon: -30, capacity: 1, maxExpansion: 5, costPerPlace: 100 },
      { code: MARKUP, lat: 45, lon: -30.06, capacity: 4 },
    ],
    deadheads: [
      { from: "Near", to: "A", metres: 1000, seconds: 300 },
      { from: MARKUP, to: "A", metres: 5000, seconds: 600 },
    ],
    schedules: ["S1", "S2"].map((code) => ({ code, from: "A", to: "A", depot: MARKUP })),
    busTypes: [{ code: "bus", capacity: 50, available: 10 }],
    routes: [{ code: "1", name: MARKUP, from: "A", to: "B", metres: 10_000, seconds: 1800, buses: 1 }],
    shifts: [{ code: "morning", startSeconds: 8 * 3600, endSeconds: 10 * 3600, maxHeadwaySeconds: 3600 }],
    demand: [{ route: "1", shift: "morning", passengers: 240, tripsPerBus: 4 }],
  },
  `Town ${MARKUP}`,
);
const blocksPlan = await town.solve("blocks", { note: MARKUP });

const injected = (page: Page) => page.locator("img[onerror]").count();
const cursorOf = (page: Page) => page.locator("#gantt-cursor").getAttribute("aria-label");

describe("blocks", () => {
  it("can be read by keyboard alone, with users' text as text", async () => {
    const page = await town.openPlan(blocksPlan);
    await shows(region(page, "Saving against the baseline"), "No baseline");
    await region(page, "Blocks").getByLabel("Depot", { exact: true }).selectOption("Near");
    await shows(region(page, "Blocks"), "1 of 2 blocks");
    await button(page, "4×").focus();
    await page.keyboard.press("Tab");
    expect(await cursorOf(page)).toMatch(/depot Near · bus · 2 trips.* 2 km dead/);
    await page.keyboard.press("ArrowRight");
    expect(await cursorOf(page)).toMatch(/^(07:55–08:00|08:05–08:10) · Pull-out · Near → <img .*> · 1 km$/);
    await page.keyboard.press("Enter");
    expect((await cellsOf(page, "Its day")).map((cells) => cells[2])).toEqual([
      "Pull-out",
      "Route 1",
      "Route 1",
      "Pull-in",
    ]);
    expect(await injected(page)).toBe(0);
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.keyboard.press("ArrowRight");
    expect(await cursorOf(page)).toContain(`Route 1 · ${MARKUP} → B`);
  });

  it("marks retimings and maintenance, and opens with its violations", async () => {
    const network = await newNetwork(fourTrips());
    const blocks = [
      {
        code: "X",
        depot: "D1",
        maintenanceAfter: "t2",
        trips: [{ trip: "t1", retimeSeconds: -120 }, { trip: "t2" }],
      },
      { code: "Y", depot: "D1", maintenanceAfter: "t4", trips: [{ trip: "t3" }, { trip: "t4" }] },
    ];
    // No retiming is allowed, which is the one violation.
    const page = await network.openPlan(
      await network.mutate("blocksCheck", { networkId: network.id, blocks, maintenanceMinutes: 60 }),
    );
    await page
      .getByRole("gridcell", { name: "07:58–08:28 · Trip · A → B · trip t1 · retimed 2 min earlier" })
      .waitFor();
    expect(await page.getByRole("gridcell", { name: "Maintenance · Depot D1" }).count()).toBe(2);
    await shows(region(page, "Violations"), "1 It cannot be published");
    await shows(region(page, "Saving against the baseline"), "but this plan breaks rules");
    await shows(region(page, "Rules that it breaks"), "t1");
    expect(await button(page, "Publish").count()).toBe(0);
  });

  it("holds only the rows in view of 1,200 blocks, and reaches the last", async () => {
    const trips = Array.from({ length: 1200 }, (_, index) => trip(`t${index}`, "A", "08:00", "A", "09:00"));
    const network = await newNetwork({ ...fourTrips(), trips });
    const page = await network.openPlan(await network.solve("blocks"));
    const grid = page.getByRole("grid");
    expect(await grid.getAttribute("aria-rowcount")).toBe("1200");
    await grid.press("End");
    await grid.locator('[aria-rowindex="1190"]').waitFor();
    expect(await grid.locator('[aria-rowindex="1200"] #gantt-cursor').count()).toBe(1);
    expect(await grid.getByRole("row").count()).toBeLessThan(50);
  });
});

it("maps an allocation on the tiles of the settings, with loads against capacity", async () => {
  const page = await town.openPlan(await town.solve("allocation"));
  // 2 × 10 km today; one schedule then runs 2 km.
  await shows(region(page, "Saving against the baseline"), "8 km less Today: 20 km");
  expect((await cellsOf(page, "Depots")).map((cells) => cells.slice(1, 4)).sort()).toEqual([
    ["1 of 1 Full", "0", "2 km"],
    ["1 of 4", "2", "10 km"],
  ]);
  const lines = page.locator('.map path[fill="none"]');
  await expect.poll(() => lines.count()).toBe(2);
  await button(page, "Baseline").click();
  await expect.poll(() => lines.count()).toBe(1);

  await page.locator(".map").getByText("Near").hover();
  await shows(page.getByRole("tooltip"), `Near · ${MARKUP}`);
  await shows(region(page, "Dead runs"), `Tiles by ${MARKUP}`);
  await expect.poll(() => tilesAsked[0], { timeout: 60_000 }).toMatch(/^\/\d+\/\d+\/\d+\.png$/);
  expect(await injected(page)).toBe(0);
});

it("solves an expansion and a service plan from the form", async () => {
  const page = await open(`/networks/${town.id}/solve`, server.adminKey);
  await page.getByRole("radio", { name: "Expansion" }).check();
  await page.getByLabel("Cost per km").fill("1");
  await button(page, "Solve").click();
  // A place at Near costs 100, and saves 8 km a day for ten years.
  expect((await cellsOf(page, "Depots")).map((cells) => cells.slice(1, 4))).toContainEqual([
    "2 of 2 Full",
    "+1",
    "100",
  ]);

  await link(page, "Solve").click();
  await page.getByRole("radio", { name: "Service" }).check();
  await button(page, "Solve").click();
  // 240 passengers take five trips of 50 places. Today's one bus runs four.
  const route = page.getByRole("row", { name: `1 ${MARKUP}` });
  await shows(route, /96% .*5 trips · 2 buses/);
  await button(page, "Baseline").click();
  await shows(route, /▲ 120% .*4 trips · 1 bus 40 left behind/);
});

describe("roles", () => {
  const controls = (page: Page) => page.locator("nav a, main :is(button, .button)").allInnerTexts();
  const CHANGES = /Solve|Import|Publish|Roll back|Edit|Add|New/;

  it("shows a viewer no control that changes anything", async () => {
    const page = await open("/", await server.createKey({ role: "VIEWER", networkId: town.id }));
    const steps = [
      [null, link(page, `Town ${MARKUP}`)],
      [`Town ${MARKUP}`, link(page, "Blocks, version 1")],
      ["Blocks, version 1", page.getByRole("grid")],
      ["Depots", page.getByRole("table", { name: "Depots" })],
    ] as const;
    for (const [name, content] of steps) {
      if (name) await link(page, name).click();
      await content.first().waitFor();
      expect((await controls(page)).join()).not.toMatch(CHANGES);
      expect(await injected(page)).toBe(0);
    }
    expect(await controls(page)).toEqual(["Plans", "Depots"]);
    await page.goto(`${server.url}/#/networks/${town.id}/solve`);
    await shows(page.getByRole("main"), "There is no such page");
  });

  it("lets a depot manager edit their own depot alone", async () => {
    const { network } = await server.data(
      `query ($id: ID!) { network(id: $id) { depot(code: "Near") { id } } }`,
      { id: town.id },
    );
    const key = await server.createKey({
      role: "DEPOT_MANAGER",
      networkId: town.id,
      depotId: network.depot.id,
    });
    const page = await open(`/networks/${town.id}/depots`, key);
    await button(page, "Edit Near").click();
    expect(await controls(page)).toEqual(["Plans", "Depots", "Edit", "Close", "Save"]);
    await button(page, "Save").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
  });
});
