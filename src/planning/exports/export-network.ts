import { networkTables } from "../../formats/tables/network-tables.js";
import { DeadheadTable } from "../../model/deadhead-table.js";
import type { NetworkData } from "../../model/network-data.js";
import type { NetworkSettings } from "../../model/network.js";
import { toKm, toMinutes } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { notFound } from "../../model/global-id.js";
import { inSnapshot } from "../../store/database.js";
import { loadNetworkData, loadSettings } from "../../store/network/load-network.js";
import { encodeInputs } from "../../store/plans/snapshots.js";
import { requireRole, type Actor } from "../access.js";
import type { Services } from "../services.js";
import { checkTableChoice, tablesAs, type ExportFile, type TableChoice } from "./export-file.js";
import { exportFileName, formatNamed, NETWORK_FORMATS } from "./export-formats.js";

interface NetworkExportRequest extends TableChoice {
  networkId: string;
  format: string;
  /** Told the SHA-256 of the network's settings and data, which a network imported from these tables shares. */
  onContentHash?(hash: string): void;
}

type NetworkContent = NetworkData & { settings: NetworkSettings };

export async function exportNetwork(
  { database }: Services,
  actor: Actor,
  request: NetworkExportRequest,
): Promise<ExportFile> {
  const { networkId } = request;
  requireRole(actor, networkId, "VIEWER");
  const network = await database.prisma.network.findUnique({ where: { id: networkId } });
  if (network === null) throw notFound("Network");
  const format = formatNamed(request.format, NETWORK_FORMATS);
  checkTableChoice(format, request);
  if (format === "csv" && request.table == null && !request.asFolder) {
    throw new UserError("INVALID", "Name a table, such as depots, or take them all as zip or xlsx.", {
      field: "table",
    });
  }
  return {
    name: exportFileName([network.name, request.table], format),
    format,
    async load() {
      const content: NetworkContent = await inSnapshot(database, async (db) => ({
        settings: await loadSettings(db, networkId),
        ...(await loadNetworkData(db, networkId)),
      }));
      request.onContentHash?.(encodeInputs(content).hash);
      if (format !== "geojson")
        return tablesAs(format, networkTables(content, { settings: content.settings }), request);
      const { depots, termini, deadheads } = content;
      const table = new DeadheadTable(content);
      const lines = deadheads.map(({ from, to, source }) => {
        const { metres = 0, seconds = 0 } = table.between(from, to) ?? {};
        return { from, to, km: toKm(metres), minutes: toMinutes(seconds), source: source.toLowerCase() };
      });
      return { as: "geojson", map: { depots, termini, lines } };
    },
  };
}
