import { expect, it } from "vitest";
import { toGlobalId } from "../../../src/model/global-id.js";
import { zipOf, type Files } from "../../support/files.js";
import { storeNetwork } from "../../support/networks.js";
import { useServer } from "../../support/server.js";
import { SMALL_FEED } from "../../support/small-feed.js";

const server = await useServer({ concurrency: 0, maxUploadMb: 1 });
const { prisma } = server.services.database;
const DEPOTS = { "depots.csv": "depot,capacity\nD1,30\n" };

function formOf(files: Files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files))
    form.append("file", new Blob([Buffer.from(content)]), name);
  return form;
}

async function post(query: string, init: RequestInit, key = server.adminKey) {
  const headers = { authorization: `Bearer ${key}`, ...init.headers };
  const response = await fetch(`${server.url}/files/import?${query}`, { method: "POST", ...init, headers });
  const body: any = await response.json();
  return { status: response.status, body, message: body.errors?.[0].message };
}

const upload = (query: string, files: Files, key?: string) => post(query, { body: formOf(files) }, key);

it("imports several files at once, and a dry run then says what would change", async () => {
  const { status, body } = await upload("network=Town&date=2025-01-11", {
    "feed.zip": await zipOf(SMALL_FEED),
    ...DEPOTS,
  });
  expect([status, body]).toMatchObject([
    200,
    { network: { name: "Town" }, created: true, timetables: ["2025-01-11"] },
  ]);
  expect(await prisma.trip.findMany()).toMatchObject([{ code: "shopper" }]);

  const dryRun = await upload(`networkId=${body.network.id}&dryRun=true`, {
    "depots.csv": "depot;capacity\nD1;35",
  });
  expect(dryRun.body.changes).toEqual([
    { collection: "depots", added: 0, updated: 1, removed: 0, examples: ["D1: capacity 30 → 35"] },
  ]);
  expect(await prisma.depot.findMany()).toMatchObject([{ capacity: 30 }]);
});

it("gives every problem under the file's own name, and imports nothing", async () => {
  const files = { "../../Depots Rīga.csv": "depot,capacity\nD1,12O\nD2,-1\n", "termini.csv": "terminus\nA" };
  const { status, body } = await upload("network=Broken", files);
  expect([status, body.errors[0].extensions.problems]).toMatchObject([
    400,
    [
      { file: "Depots Rīga.csv", row: 2, column: "capacity", value: "12O" },
      { row: 3, value: "-1" },
    ],
  ]);
  expect(await prisma.network.count({ where: { name: "Broken" } })).toBe(0);
});

it("takes a planner of that network", async () => {
  const [own, other] = [await storeNetwork(server.services, {}), await storeNetwork(server.services, {})];
  const statusOf = async (query: string, key: string) => (await upload(query, DEPOTS, key)).status;
  const planner = await server.createKey({ role: "PLANNER", networkId: own.id });
  expect(await statusOf(`network=${own.name}`, "wrong")).toBe(401);
  expect(await statusOf(`network=${own.name}`, await server.createKey({ role: "VIEWER" }))).toBe(403);
  expect(await statusOf(`networkId=${toGlobalId("Network", other.id)}`, planner)).toBe(404);
  expect(await statusOf("network=New", planner)).toBe(403);
  expect(await statusOf(`network=${own.name}`, planner)).toBe(200);
});

it("refuses an upload over the limit, whether or not it states its length", async () => {
  const large = { "depots.csv": Buffer.alloc(1_100_000, "x") };
  const request = new Request(server.url, { method: "POST", body: formOf(large) });
  const streamed = {
    body: request.body,
    headers: Object.fromEntries(request.headers),
    duplex: "half",
  } as RequestInit;
  for (const refused of [await upload("network=Large", large), await post("network=Large", streamed)]) {
    expect(refused).toMatchObject({ status: 413, message: expect.stringContaining("limit of 1 MB") });
  }
});

const withField = formOf(DEPOTS);
withField.append("dryRun", "true");
const CUT_SHORT =
  '--b\r\nContent-Disposition: form-data; name="file"; filename="depots.csv"\r\n\r\ndepot\r\nD';

it.each<[string, string, RequestInit]>([
  ["Name the network", "", { body: formOf(DEPOTS) }],
  ['no parameter "dry_run"', "network=X&dry_run=true", { body: formOf(DEPOTS) }],
  ['dryRun is "yes"', "network=X&dryRun=yes", { body: formOf(DEPOTS) }],
  ['The part "dryRun" is not a file', "network=X", { body: withField }],
  ["multipart/form-data", "network=X", { body: "depot\nD1" }],
  [
    "holds no file",
    "network=X",
    { body: "--b--\r\n", headers: { "content-type": "multipart/form-data; boundary=b" } },
  ],
  [
    "is broken",
    "network=X",
    { body: CUT_SHORT, headers: { "content-type": "multipart/form-data; boundary=b" } },
  ],
])("refuses a request with: %s", async (message, query, init) => {
  expect(await post(query, init)).toMatchObject({ status: 400, message: expect.stringContaining(message) });
  expect(await prisma.network.count({ where: { name: "X" } })).toBe(0);
});
