// What the database costs around a solve: writing, comparing, loading, copying and deleting a network.
import { join } from "node:path";
import { readInputs } from "../../src/formats/read-inputs.js";
import type { ImportBatch } from "../../src/model/import-batch.js";
import { COLLECTIONS } from "../../src/model/network-data.js";
import { localActor } from "../../src/planning/access.js";
import { importBatch } from "../../src/planning/network/import-batch.js";
import { copyNetwork, deleteNetwork } from "../../src/planning/network/networks.js";
import type { Services } from "../../src/planning/services.js";
import { loadNetworkData } from "../../src/store/network/load-network.js";
import { batchOf } from "../../test/support/networks.js";
import type { Suite } from "../suite.js";
import { syntheticCity } from "../synthetic/city.js";
import { withScratchServices } from "../with-services.js";

const actor = localActor("benchmark");

async function measure(services: Services, name: string, batch: ImportBatch) {
  const times: Record<string, number> = {};
  async function timed<Result>(phase: string, work: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await work();
    times[`${phase} ms`] = Math.round(performance.now() - started);
    return result;
  }
  const importIt = () => importBatch(services, actor, { network: { name }, batch });
  const { id } = (await timed("import", importIt)).network!;
  await timed("import again", importIt);
  await timed("load", () => loadNetworkData(services.database.prisma, id));
  await timed("copy", () => copyNetwork(services, actor, id, { name: `${name}, copied` }));
  await timed("delete", () => deleteNetwork(services, actor, id));
  const rows = COLLECTIONS.reduce((sum, collection) => sum + batch.rows[collection].length, 0);
  return { network: name, rows, ...times } as Record<string, string | number>;
}

function deadheadGrid(termini: number, depots: number): ImportBatch {
  const codes = Array.from({ length: depots }, (_, depot) => `D${depot}`);
  const deadheads = Array.from({ length: termini * depots }, (_, cell) => ({
    from: codes[cell % depots],
    to: `T${Math.floor(cell / depots)}`,
    metres: cell % 40_000,
  }));
  return batchOf({ depots: codes.map((code) => ({ code })), deadheads });
}

const city = (trips: number) => batchOf(syntheticCity({ seed: 1, trips, depots: 4 }));

export const suite: Suite = {
  description: "Importing, loading, copying and deleting networks, without the reading of files",
  needsData: false,
  async run({ dataFolder, table, target }) {
    await withScratchServices(async (services) => {
      await measure(services, "warm-up", city(500));
      const small = await measure(services, "synthetic, 5,000 trips", city(5000));
      const large = await measure(services, "synthetic, 50,000 trips", city(50_000));
      const rows = [
        small,
        large,
        await measure(services, "synthetic, 2,500 × 120 deadheads", deadheadGrid(2500, 120)),
      ];
      if (dataFolder !== null) {
        rows.push(
          await measure(
            services,
            "transjakarta",
            await readInputs([join(dataFolder, "gtfs/transjakarta.zip")]),
          ),
        );
      }
      table("Networks in the database", rows);
      const ratio = Number(large["import ms"]) / Number(small["import ms"]);
      target(`Ten times the trips take at most 12× as long to write (${ratio.toFixed(1)}×)`, ratio <= 12);
    });
  },
};
