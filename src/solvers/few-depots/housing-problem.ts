// Buses choose among few depots. The graph has a node for each depot, then the sink, then a node for each
// limit that a depot puts on a bus type. Buses stay outside the graph, so its size does not grow with them.
import type { Depot } from "../../model/network.js";

/** An arc by which housed buses drain toward the sink. */
export interface Outlet {
  from: number;
  to: number;
  /** At most `upper`. */
  lower: number;
  upper: number;
  cost: number;
}

export interface DepotGraph {
  /** Also the sink's node. */
  depotCount: number;
  /** −1 for the sink. */
  depotOfNode: Int32Array;
  /** The bus types in use; null stands for buses that have none. */
  busTypes: (string | null)[];
  /** By bus type, then depot: the node that such a bus enters there. */
  entryNodes: Int32Array;
  /** By bus type, then depot: 1 if the depot takes the type. */
  admitted: Uint8Array;
  /** From each type's limit to its depot. */
  typeOutlets: Outlet[];
}

export interface HousingProblem {
  graph: DepotGraph;
  /** An outlet into a node comes before those out of it. */
  outlets: Outlet[];
  /** By row, then depot. Infinity bars the depot. Each row has a finite entry. */
  costs: Float64Array;
  typeOfRow: Int32Array;
  /** Buses that are alike may share a row. */
  rowOfBus: Int32Array;
}

export function buildDepotGraph(
  depots: Depot[],
  busTypeOfRow: (string | null)[],
): { graph: DepotGraph; typeOfRow: Int32Array } {
  const busTypes = [...new Set(busTypeOfRow)];
  const depotCount = depots.length;
  const depotOfNode = [...depots.keys(), -1];
  const entryNodes = new Int32Array(busTypes.length * depotCount);
  const admitted = new Uint8Array(entryNodes.length);
  const typeOutlets: Outlet[] = [];
  busTypes.forEach((busType, type) =>
    depots.forEach(({ busTypes: taken }, depot) => {
      const cell = type * depotCount + depot;
      const listed = taken.find((entry) => entry.busType === busType);
      admitted[cell] = Number(busType === null || taken.length === 0 || listed !== undefined);
      entryNodes[cell] = depot;
      if (listed?.places == null) return;
      entryNodes[cell] = depotOfNode.push(depot) - 1;
      typeOutlets.push({ from: entryNodes[cell], to: depot, lower: 0, upper: listed.places, cost: 0 });
    }),
  );
  return {
    graph: {
      depotCount,
      depotOfNode: Int32Array.from(depotOfNode),
      busTypes,
      entryNodes,
      admitted,
      typeOutlets,
    },
    typeOfRow: Int32Array.from(busTypeOfRow, (busType) => busTypes.indexOf(busType)),
  };
}

export function entryNode(
  { graph, typeOfRow }: Pick<HousingProblem, "graph" | "typeOfRow">,
  row: number,
  depot: number,
): number {
  return graph.entryNodes[typeOfRow[row] * graph.depotCount + depot];
}

/** The rows that bar every depot. */
export function rowsWithoutDepot(costs: Float64Array, depotCount: number): number[] {
  const rows: number[] = [];
  for (let start = 0; start < costs.length; start += depotCount) {
    let depot = 0;
    while (depot < depotCount && costs[start + depot] === Infinity) depot++;
    if (depot === depotCount) rows.push(start / depotCount);
  }
  return rows;
}
