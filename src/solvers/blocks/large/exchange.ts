import { NetworkSimplex } from "../../flow/network-simplex.js";
import type { Random } from "../../random.js";
import { NONE, mayRun, type BlocksProblem } from "../problem/problem.js";
import { CutBlock, type TimeWindow } from "./cut.js";
import { addFleetArcs, addSoftRange, fleetNodeCount } from "./fleet-arcs.js";
import type { Neighbours } from "./neighbours.js";
import { Tally, draftBlock, excessOf, type DraftBlock } from "./tally.js";

const OFFERS_PER_FRAME = 10;
/** In glances at a piece; working out its score takes as long as several. */
const EFFORT_PER_FRAME = 300;
const EFFORT_PER_TRY = 8;
/** An offer is left out if its new breach would score more than this. */
const MOST_NEW_BREACH_SCORE = 30_000;
const GROUPS_PER_PIECE = 3;
/** For each bus beyond the most wanted. It outweighs any block's score, and not a limit. */
const EXTRA_BUS_WEIGHT = 2 ** 38;
const HIGHEST_SCORE = 2 ** 35;

/** What an exchange aims at. A block's score is in metres of dead running. */
export interface Aims {
  /** Cost units to the metre. */
  metreCost: number;
  /** Added to each block's score. */
  busScore: number;
  /** The score of a metre of breach. */
  breachWeight: number;
  /** Up to this much is added to each score at random, which lets the search leave a local optimum. */
  noise: number;
  mostBuses: number;
}

export interface SearchTools {
  problem: BlocksProblem;
  neighbours: Neighbours;
  random: Random;
  /** By group: the first one for which every stretch of trips has the same tally. */
  alike: number[];
}

/**
 * Cuts the trips of a time window out of every block, and deals these pieces back to the frames at least score, as
 * one assignment. A piece may also become a block of its own in any group, and a frame may go without. An open
 * window thus swaps tails or heads among any number of buses at once, and the whole day assigns blocks to groups.
 */
export function exchangePieces(
  tools: SearchTools,
  blocks: DraftBlock[],
  window: TimeWindow,
  aims: Aims,
): DraftBlock[] {
  return new Exchange(tools, blocks, window, aims).solve();
}

/** Its nodes are the frames, the pieces, a node for spare buses, and those of the fleet's limits. */
class Exchange {
  private readonly problem: BlocksProblem;
  private readonly frames: CutBlock[];
  private readonly pieces: CutBlock[];
  private readonly network: NetworkSimplex;
  private readonly spareNode: number;
  private readonly groupNodes: number[];
  private readonly firstOffer: number;
  private readonly tally: Tally;
  /** Pieces by the terminus where they start, and where they end. */
  private readonly startingAt: number[][] = [];
  private readonly endingAt: number[][] = [];

  constructor(
    private readonly tools: SearchTools,
    blocks: DraftBlock[],
    private readonly window: TimeWindow,
    private readonly aims: Aims,
  ) {
    const { problem, random } = tools;
    const cuts = random.shuffled(blocks).map((block) => new CutBlock(problem, block, window));
    this.problem = problem;
    this.tally = new Tally(problem, 0);
    this.frames = cuts.filter((cut) => cut.hasFrame);
    this.pieces = cuts.filter((cut) => cut.hasPiece);
    this.spareNode = this.frames.length + this.pieces.length;
    this.network = new NetworkSimplex(
      this.spareNode + 1 + fleetNodeCount(problem),
      2 * OFFERS_PER_FRAME * (cuts.length + 1),
    );
    this.network.addSupply(this.spareNode, this.pieces.length - this.frames.length);
    const newBuses = { least: 0, most: aims.mostBuses - this.frames.length };
    addSoftRange(this.network, this.spareNode, this.spareNode + 1, newBuses, EXTRA_BUS_WEIGHT);
    const counts = { placed: busesByGroup(problem, this.frames), buses: busesByGroup(problem, cuts) };
    this.groupNodes = addFleetArcs(problem, this.network, this.spareNode + 1, counts, random);
    this.firstOffer = this.network.arcCount;
  }

  solve(): DraftBlock[] {
    const { network, frames, pieces, problem } = this;
    const numbers = new Map(pieces.map((piece, index) => [piece, index]));
    pieces.forEach(({ first, last }, piece) => {
      network.addSupply(frames.length + piece, -1);
      (this.startingAt[problem.trips.from[first]] ??= []).push(piece);
      (this.endingAt[problem.trips.to[last]] ??= []).push(piece);
      this.offerGroups(piece);
    });
    frames.forEach((cut, frame) => {
      network.addSupply(frame, 1);
      // The plan as it stands is always on offer, even where it breaks a rule, so the flow is feasible.
      const own = numbers.get(cut);
      const head = own === undefined ? this.spareNode : frames.length + own;
      network.startWith(frame, network.addArc(frame, head, this.score(cut.block.cost, cut.block.breach)));
      if (own !== undefined) this.offerNoPiece(frame);
      this.offerNearPieces(frame);
    });
    network.solve();
    const blocks: DraftBlock[] = [];
    for (let arc = this.firstOffer; arc < network.arcCount; arc++) {
      if (network.flow(arc) > 0) blocks.push(this.blockOf(network.tail(arc), network.head(arc)));
    }
    return blocks;
  }

  private blockOf(tail: number, head: number): DraftBlock {
    const frame = tail < this.frames.length ? this.frames[tail] : null;
    const piece = head === this.spareNode ? null : this.pieces[head - this.frames.length];
    if (frame !== null && piece === (frame.hasPiece ? frame : null)) return frame.block;
    const trips = piece?.pieceTrips() ?? [];
    if (frame === null) return draftBlock(this.problem, this.groupNodes.indexOf(tail), trips);
    return draftBlock(this.problem, frame.block.group, frame.framing(trips));
  }

  /** Its present group, and a few others; all of them when whole blocks are assigned. */
  private offerGroups(piece: number): void {
    const { problem, window } = this;
    const { block, first } = this.pieces[piece];
    this.offerGroup(piece, block.group);
    const count = problem.groups.length;
    const start = this.tools.random.integer(0, count - 1);
    let left = window.from === -Infinity && window.until === Infinity ? count : GROUPS_PER_PIECE - 1;
    for (let step = 0; step < count && left > 0; step++) {
      const group = (start + step) % count;
      if (group === block.group || !mayRun(problem, group, first)) continue;
      this.offerGroup(piece, group);
      left--;
    }
  }

  private offerGroup(piece: number, group: number): void {
    const { tally } = this;
    const cut = this.pieces[piece];
    tally.copy(cut.pieceFor(this.tools.alike[group]));
    tally.group = group;
    tally.addLink(NONE, cut.first);
    tally.addLink(cut.last, NONE);
    const score = this.score(tally.cost, tally.breach(cut.first, cut.last));
    const node = this.frames.length + piece;
    const arc = this.network.addArc(this.groupNodes[group], node, score);
    if (!cut.hasFrame && group === cut.block.group) this.network.startWith(node, arc);
  }

  private offerNoPiece(frame: number): void {
    const { tally } = this;
    const cut = this.frames[frame];
    tally.copy(cut.frame);
    if (!tally.addLink(cut.before, cut.after) && cut.before !== NONE && cut.after !== NONE) return;
    const breach = tally.breach(cut.firstWith(cut.after), cut.lastWith(cut.before));
    this.network.addArc(frame, this.spareNode, this.score(tally.cost, breach));
  }

  /** Nearest first. No terminus takes all the offers, and where one has too many pieces, chance picks. */
  private offerNearPieces(frame: number): void {
    const { neighbours, random } = this.tools;
    const { before, after } = this.frames[frame];
    const piecesAt = before === NONE ? this.endingAt : this.startingAt;
    const places = before === NONE ? neighbours.before(after) : neighbours.after(before);
    let offers = OFFERS_PER_FRAME;
    let effort = EFFORT_PER_FRAME;
    for (let rank = 0; rank < places.length && offers > 0 && effort > 0; rank++) {
      const pieces = piecesAt[places[rank]];
      if (pieces === undefined) continue;
      const start = random.integer(0, pieces.length - 1);
      const kept = offers >> 1;
      for (let step = 0; step < pieces.length && offers > kept && effort > 0; step++) {
        const piece = pieces[(start + step) % pieces.length];
        effort--;
        if (!this.mightFit(this.frames[frame], this.pieces[piece])) continue;
        effort -= EFFORT_PER_TRY;
        if (this.offerPiece(frame, piece)) offers--;
      }
    }
  }

  private mightFit(frame: CutBlock, piece: CutBlock): boolean {
    const { departs, arrives } = this.problem.trips;
    if (frame.before !== NONE && arrives[frame.before] > departs[piece.first]) return false;
    if (frame.after !== NONE && arrives[piece.last] > departs[frame.after]) return false;
    const { block } = frame;
    if (frame === piece || (piece.block.breach === 0 && !mayRun(this.problem, block.group, piece.first)))
      return false;
    const metres = frame.frame.metres + piece.pieceFor(this.tools.alike[piece.block.group]).metres;
    const spread = arrives[frame.lastWith(piece.last)] - departs[frame.firstWith(piece.first)];
    const newBreach = excessOf(this.problem, block.group, metres, spread) - block.breach - piece.block.breach;
    return newBreach * this.aims.breachWeight <= MOST_NEW_BREACH_SCORE;
  }

  private offerPiece(frame: number, piece: number): boolean {
    const { tally } = this;
    const outer = this.frames[frame];
    const inner = this.pieces[piece];
    tally.copy(outer.frame);
    if (!tally.addLink(inner.last, outer.after) || !tally.addLink(outer.before, inner.first)) return false;
    tally.add(inner.pieceFor(this.tools.alike[outer.block.group]));
    const breach = tally.breach(outer.firstWith(inner.first), outer.lastWith(inner.last));
    this.network.addArc(frame, this.frames.length + piece, this.score(tally.cost, breach));
    return true;
  }

  private score(cost: number, breach: number): number {
    const { metreCost, busScore, breachWeight, noise } = this.aims;
    const score = cost / metreCost + busScore + breach * breachWeight + noise * this.tools.random.share();
    return Math.round(Math.min(HIGHEST_SCORE, 8 * score));
  }
}

function busesByGroup(problem: BlocksProblem, cuts: CutBlock[]): Int32Array {
  const buses = new Int32Array(problem.groups.length);
  for (const { block } of cuts) buses[block.group]++;
  return buses;
}
