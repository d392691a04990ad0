import type { TripNode } from "./group-graph.js";

/** A part of a block, from the depot to the end of a trip. */
export interface Label {
  reducedCost: number;
  metres: number;
  startSeconds: number;
  parent: Label | null;
  trip: number;
}

export interface BlockLimits {
  rangeMetres: number;
  maxSpreadSeconds: number;
}

/** Collects the labels of one trip after another. */
export interface LabelStore {
  open(trip: number, node: TripNode): void;
  insert(reducedCost: number, metres: number, startSeconds: number, parent: Label | null): void;
  /** The labels worth extending, in order of reduced cost. */
  close(): Label[];
}

/** Keeps every label that no other beats on all counts, so the best block is sure to be found. */
export class UnbeatenLabels implements LabelStore {
  private labels: Label[] = [];
  private trip = 0;
  private safeMetres = 0;
  private safeStart = 0;

  constructor(private readonly limits: BlockLimits) {}

  open(trip: number, node: TripNode): void {
    this.labels = [];
    this.trip = trip;
    // Labels that no ending could take over a limit need not be told apart by it.
    this.safeMetres = this.limits.rangeMetres - node.mostMetresLeft;
    this.safeStart = node.latestEnd - this.limits.maxSpreadSeconds;
  }

  insert(reducedCost: number, ownMetres: number, ownStart: number, parent: Label | null): void {
    const { labels } = this;
    const metres = Math.max(ownMetres, this.safeMetres);
    const startSeconds = Math.min(ownStart, this.safeStart);
    let rank = 0;
    for (; rank < labels.length && labels[rank].reducedCost <= reducedCost; rank++) {
      if (labels[rank].metres <= metres && labels[rank].startSeconds >= startSeconds) return;
    }
    let carried: Label = { reducedCost, metres, startSeconds, parent, trip: this.trip };
    for (let index = rank, count = labels.length; index < count; index++) {
      const dearer = labels[index];
      if (metres <= dearer.metres && startSeconds >= dearer.startSeconds) continue;
      labels[rank++] = carried;
      carried = dearer;
    }
    labels[rank] = carried;
    if (labels.length > rank + 1) labels.length = rank + 1;
  }

  close(): Label[] {
    return this.labels;
  }
}

const BANDS = 20;

/** Keeps one label for each band of how much of the range or spread is used: quick, and usually enough. */
export class BandedLabels implements LabelStore {
  private readonly reducedCosts = new Float64Array(BANDS + 1);
  private readonly metres = new Float64Array(BANDS + 1);
  private readonly starts = new Float64Array(BANDS + 1);
  private readonly parents = new Array<Label | null>(BANDS + 1).fill(null);
  private readonly bandsPerMetre: number;
  private readonly bandsPerSecond: number;
  private trip = 0;
  private earliestEnd = 0;

  constructor({ rangeMetres, maxSpreadSeconds }: BlockLimits) {
    this.bandsPerMetre = BANDS / Math.max(1, rangeMetres);
    this.bandsPerSecond = BANDS / Math.max(1, maxSpreadSeconds);
  }

  open(trip: number, node: TripNode): void {
    this.reducedCosts.fill(Infinity);
    this.trip = trip;
    this.earliestEnd = node.earliestEnd;
  }

  insert(reducedCost: number, metres: number, startSeconds: number, parent: Label | null): void {
    const byRange = (metres * this.bandsPerMetre) | 0;
    const bySpread = ((this.earliestEnd - startSeconds) * this.bandsPerSecond) | 0;
    const band = byRange > bySpread ? byRange : bySpread;
    if (reducedCost >= this.reducedCosts[band]) return;
    this.reducedCosts[band] = reducedCost;
    this.metres[band] = metres;
    this.starts[band] = startSeconds;
    this.parents[band] = parent;
  }

  close(): Label[] {
    const { reducedCosts, metres, starts, parents, trip } = this;
    const labels: Label[] = [];
    for (let band = 0, least = Infinity; band <= BANDS; band++) {
      if (reducedCosts[band] >= least) continue;
      least = reducedCosts[band];
      labels.push({
        reducedCost: least,
        metres: metres[band],
        startSeconds: starts[band],
        parent: parents[band],
        trip,
      });
    }
    return labels.reverse();
  }
}
