import { expect, it } from "vitest";
import { exportNetwork } from "../../../src/planning/exports/export-network.js";
import { useServices } from "../../support/database.js";
import { actor, bytesOf, importInto } from "../../support/exports.js";
import { useFiles } from "../../support/files.js";
import { SMALL_NETWORK, storeNetwork } from "../../support/networks.js";
import { SMALL_FEED } from "../../support/small-feed.js";

const services = await useServices();
const { file, folder } = useFiles();

async function exported(networkId: string, format: string) {
  let hash = "";
  const bytes = await bytesOf(
    exportNetwork(services, actor, { networkId, format, onContentHash: (given) => (hash = given) }),
  );
  return { bytes, hash };
}

const network = await storeNetwork(services, SMALL_NETWORK);
await importInto(services, network.name, [
  folder({
    ...SMALL_FEED,
    "settings.csv": "currency,detour_factor\n=€,1.45\n",
    "routes.csv": "route,name\n2,-2+3\n",
  }),
]);

it.each(["zip", "xlsx"])("has the same content hash once its %s is imported again", async (format) => {
  const { bytes, hash } = await exported(network.id, format);
  const copy = await importInto(services, format, [file(`network.${format}`, bytes)]);
  expect([copy.currency, (await exported(copy.id, "zip")).hash]).toEqual(["=€", hash]);

  await importInto(services, format, [file("depots.csv", "depot,capacity\nNorth,31")]);
  expect((await exported(copy.id, "zip")).hash).not.toBe(hash);
});

it("maps its places and stored deadheads, with no geometry where coordinates are lacking", async () => {
  const { features } = JSON.parse((await exported(network.id, "geojson")).bytes.toString());
  const lines = features.filter(({ properties }: any) => properties.type === "deadhead");
  // Ten minutes at 25 km/h.
  expect(lines[1]).toMatchObject({
    properties: { to: "South", km: 4.167, source: "osrm" },
    geometry: { type: "LineString" },
  });
  expect(lines[0].geometry).toBeNull();
});
