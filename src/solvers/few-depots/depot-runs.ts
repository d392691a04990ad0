import type { RunTimeLimit } from "../../model/allocation.js";
import { DeadheadTable, type Geography } from "../../model/deadhead-table.js";
import { roundUp } from "../../model/units.js";
import type { DepotGraph } from "./housing-problem.js";

interface TerminusRuns {
  /** Metres by depot; Infinity where there is no run. */
  pullOuts: Float64Array;
  pullIns: Float64Array;
  pullOutSeconds: Float64Array;
  pullInSeconds: Float64Array;
}

/** The runs between depots and termini, each looked up once however many buses use it. */
export class DepotRuns {
  private readonly table: DeadheadTable;
  private readonly byTerminus = new Map<string, TerminusRuns>();

  constructor(private readonly geography: Geography) {
    this.table = new DeadheadTable(geography);
  }

  /** Metres out and back, by row and then depot. Infinity where a run is impossible or the type is not taken. */
  matrix(rows: { from: string; to: string }[], graph: DepotGraph, typeOfRow: Int32Array): Float64Array {
    const { depotCount, admitted } = graph;
    const metres = new Float64Array(rows.length * depotCount);
    for (let row = 0; row < rows.length; row++) {
      const { pullOuts } = this.runsOf(rows[row].from);
      const { pullIns } = this.runsOf(rows[row].to);
      const typeStart = typeOfRow[row] * depotCount;
      for (let depot = 0; depot < depotCount; depot++) {
        metres[row * depotCount + depot] = admitted[typeStart + depot]
          ? pullOuts[depot] + pullIns[depot]
          : Infinity;
      }
    }
    return metres;
  }

  fitsTime({ from, to }: { from: string; to: string }, depot: number, limit: RunTimeLimit): boolean {
    const out = roundUp(this.runsOf(from).pullOutSeconds[depot] * limit.pullOutFactor);
    return out + roundUp(this.runsOf(to).pullInSeconds[depot] * limit.pullInFactor) <= limit.seconds;
  }

  private runsOf(terminus: string): TerminusRuns {
    let runs = this.byTerminus.get(terminus);
    if (runs === undefined) {
      const { depots } = this.geography;
      const byDepot = (): Float64Array => new Float64Array(depots.length);
      runs = { pullOuts: byDepot(), pullIns: byDepot(), pullOutSeconds: byDepot(), pullInSeconds: byDepot() };
      for (let depot = 0; depot < depots.length; depot++) {
        const out = this.table.between(depots[depot].code, terminus);
        // An estimate is the same both ways.
        const back = out?.estimated ? out : this.table.between(terminus, depots[depot].code);
        runs.pullOuts[depot] = out?.metres ?? Infinity;
        runs.pullIns[depot] = back?.metres ?? Infinity;
        runs.pullOutSeconds[depot] = out?.seconds ?? 0;
        runs.pullInSeconds[depot] = back?.seconds ?? 0;
      }
      this.byTerminus.set(terminus, runs);
    }
    return runs;
  }
}
