import { expect, it } from "vitest";
import { toGlobalId } from "../../../src/model/global-id.js";
import { importInto, solveHere } from "../../support/exports.js";
import { recordsOf, unzip, useFiles } from "../../support/files.js";
import { storeNetwork } from "../../support/networks.js";
import { useServer } from "../../support/server.js";
import { SMALL_FEED } from "../../support/small-feed.js";

const server = await useServer({ concurrency: 0 });
const { services } = server;
const { folder } = useFiles();

// One bus runs both trips from A and back. Its depot is 0.01° north: 1.3 × 1,111.95 m, or 209 s at 25 km/h.
const inputs = folder({ ...SMALL_FEED, "depots.csv": "depot,lat,lon\nD/1,0.01,10\n" });
const network = await importInto(services, 'Rīga "x"\\..', [inputs]);
const planId = toGlobalId("Plan", (await solveHere(services, "blocks", network.id)).id);

const get = (path: string, key = server.adminKey) =>
  fetch(server.url + path, { headers: { authorization: `Bearer ${key}` } });
const readPlan = async (selection: string) =>
  (await server.data(`query ($id: ID!) { plan(id: $id) { ${selection} } }`, { id: planId })).plan;

it("lists a plan's files, and serves them at those paths", async () => {
  const { whole, part } = await readPlan(
    'whole: exports { format path } part: exports(depot: "D/1") { format path }',
  );
  expect(whole.map(({ format }: any) => format)).toEqual(["XLSX", "CSV", "ZIP", "GEOJSON", "GTFS", "TODS"]);
  expect(part.map(({ format }: any) => format)).toEqual(["XLSX", "CSV", "ZIP", "GEOJSON"]);

  const csv = await get(part[1].path, await server.createKey({ role: "VIEWER", networkId: network.id }));
  expect(csv.headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(csv.headers.get("content-disposition")).toContain(
    "filename*=UTF-8''R%C4%ABga-x-2025-01-06-blocks-v1-D-1.csv",
  );
  expect(recordsOf(await csv.text()).map(({ activity }) => activity)).toEqual([
    "pull-out",
    "trip",
    "trip",
    "pull-in",
  ]);

  const tods = await unzip(Buffer.from(await (await get(whole[5].path)).arrayBuffer()));
  expect(recordsOf(tods["stop_times_supplement.txt"])[0]).toMatchObject({
    departure_time: "05:56:31",
    stop_id: "depot_D/1",
  });
});

it("lists the estimates that the plan relies on", async () => {
  expect(
    (await readPlan("estimatedDeadheads { nodes { fromCode toCode runs km } }")).estimatedDeadheads.nodes,
  ).toEqual([{ fromCode: "D/1", toCode: "A", runs: 2, km: 1.446 }]);
});

it("serves a network's tables and the template", async () => {
  const query = "query ($id: ID!) { node(id: $id) { ... on Network { exports { format path } } } }";
  const { exports } = (await server.data(query, { id: toGlobalId("Network", network.id) })).node;
  const filesAt = async (path: string) => unzip(Buffer.from(await (await get(path)).arrayBuffer()));
  const tables = await filesAt(exports.find(({ format }: any) => format === "ZIP").path);
  expect(recordsOf(tables["depots.csv"])).toMatchObject([{ depot: "D/1", lat: "0.01" }]);
  expect((await filesAt("/files/template"))["xl/workbook.xml"].toString()).toContain('name="bus_types"');
});

it("hides another network's files", async () => {
  const stranger = await server.createKey({
    role: "ADMIN",
    networkId: (await storeNetwork(services, {})).id,
  });
  for (const path of [
    `/files/plans/${planId}/csv`,
    `/files/networks/${toGlobalId("Network", network.id)}/zip`,
  ]) {
    expect([(await get(path, "wrong")).status, (await get(path, stranger)).status]).toEqual([401, 404]);
  }
});

it.each([
  ["pdf", 404, "There are xlsx, csv, zip, geojson, gtfs and tods"],
  ["csv?depot=D9", 404, 'The plan has no depot "D9". It has D/1'],
  ["csv?table=trips", 404, 'no table "trips". There are block_steps, blocks,'],
  ["zip?table=blocks", 400, "Only the format csv takes a table"],
  ["gtfs?depot=D%2F1", 400, "exported whole"],
])("refuses %s", async (wanted, status, message) => {
  const response = await get(`/files/plans/${planId}/${wanted}`);
  expect([response.status, ((await response.json()) as any).errors[0].message]).toEqual([
    status,
    expect.stringContaining(message),
  ]);
});
