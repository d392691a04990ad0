import { SECONDS_PER_MINUTE } from "../../../../model/units.js";
import type { Random } from "../../../random.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import type { Cut } from "./cut.js";
import type { PairingPrice } from "./pairing-price.js";
import type { Windows } from "../tolerances.js";
import type { Weights } from "./timing.js";

const MOST_CHAIN_STEPS = 60;
/** Prices closer than this are equal. */
const ROUNDING = 1e-9;

/** The ways in which the buses at a cut trade tails. */
export class Exchanges {
  /** Pairings looked at so far. */
  work = 0;
  /** By bus, as of the last time that it was settled. */
  readonly prices: Float64Array;
  private readonly gain: Float64Array;
  private readonly giver: Int32Array;
  private readonly isReached: Uint8Array;
  private readonly rotates: boolean;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly windows: Windows,
    private readonly cut: Cut,
    private readonly pairing: PairingPrice,
    private readonly weights: Weights,
    private readonly random: Random,
  ) {
    this.prices = new Float64Array(cut.buses);
    this.gain = new Float64Array(cut.buses);
    this.giver = new Int32Array(cut.buses);
    this.isReached = new Uint8Array(cut.buses);
    this.rotates = problem.options.overnight === "terminus";
  }

  /** Chooses where the bus is maintained, and gives its price. */
  settle(bus: number): number {
    this.prices[bus] = this.pairing.of(bus, bus);
    this.cut.visit[bus] = this.pairing.visit;
    return this.prices[bus];
  }

  /** Exchanges two tails by the Metropolis rule. */
  tryPair(first: number, second: number, temperature: number): boolean {
    const { pairing, prices } = this;
    const together = prices[first] + prices[second];
    const lateness = this.leastLateness(first, second) + this.leastLateness(second, first);
    if (lateness * this.weights.violation > together + 10 * temperature) return false;
    const allowance = ROUNDING - temperature * Math.log(1 - this.random.share());
    if (this.rotates) return this.exchangeAround([first, second], allowance);
    const taken = pairing.of(second, first);
    if (taken > together + allowance || taken + pairing.of(first, second) > together + allowance)
      return false;
    this.cut.exchange(first, second);
    this.settle(first);
    this.settle(second);
    return true;
  }

  /**
   * Hands a bus's tail to another, that one's to a third and so on back to the first, if that lowers the price.
   * The chain grows from whichever bus has the most gained so far, which is how a spare bus is brought from afar.
   */
  tryChain(start: number, candidates: Int32Array): void {
    const { gain, giver, isReached, pairing, prices } = this;
    for (const bus of candidates) gain[bus] = isReached[bus] = 0;
    let last = start;
    for (let step = 0; step < MOST_CHAIN_STEPS && last !== NONE; step++) {
      const freed = gain[last] + prices[last];
      if (last !== start && pairing.of(start, last) < freed - ROUNDING) {
        const chain = [start];
        for (let bus = last; bus !== start; bus = giver[bus]) chain.push(bus);
        this.exchangeAround(chain, -ROUNDING);
        return;
      }
      isReached[last] = 1;
      last = this.offerTail(last, freed, candidates);
    }
  }

  /** Gives the tail to the bus that takes it most cheaply, whatever that costs. */
  giveAway(owner: number): void {
    const { cut, problem } = this;
    let [taker, least] = [NONE, Infinity];
    for (let bus = 0; bus < cut.buses; bus++) {
      if (bus === owner) continue;
      // The taker's own tail must be given away in turn, and the later it starts the better.
      const soonness = 1 - (cut.tail[bus] === NONE ? 1 : cut.tail[bus] / problem.trips.count);
      const price = this.pairing.of(bus, owner) - this.settle(bus) + soonness * this.weights.violation;
      if (price < least) [taker, least] = [bus, price];
    }
    cut.exchange(owner, taker);
    this.settle(taker);
  }

  /** Returns the bus not yet reached that has the most gained, if any has. */
  private offerTail(owner: number, freed: number, candidates: Int32Array): number {
    const { gain, giver, isReached } = this;
    let best = NONE;
    let most = ROUNDING;
    for (let index = 0; index < candidates.length; index++) {
      const bus = candidates[index];
      if (isReached[bus] === 1) continue;
      if (freed - this.leastLateness(bus, owner) * this.weights.violation > gain[bus]) {
        const gained = freed - this.pairing.of(bus, owner);
        this.work++;
        if (gained > gain[bus]) {
          gain[bus] = gained;
          giver[bus] = owner;
        }
      }
      if (gain[bus] <= most) continue;
      most = gain[bus];
      best = bus;
    }
    this.work += candidates.length >> 3;
    return best;
  }

  /** Each bus takes the tail of the one after it. That is undone if the price then rises by more than allowed. */
  private exchangeAround(chain: number[], allowance: number): boolean {
    const { cut } = this;
    const before = this.settleAll(chain);
    for (let index = 1; index < chain.length; index++) cut.exchange(chain[index - 1], chain[index]);
    if (this.settleAll(chain) <= before + allowance) return true;
    for (let index = chain.length - 1; index > 0; index--) cut.exchange(chain[index - 1], chain[index]);
    this.settleAll(chain);
    return false;
  }

  private settleAll(buses: number[]): number {
    let total = 0;
    for (const bus of buses) total += this.settle(bus);
    return total;
  }

  /** In minutes, were there no run between the bus's head and the owner's tail. */
  private leastLateness(bus: number, owner: number): number {
    const head = this.cut.head[bus];
    const tail = this.cut.tail[owner];
    if (head === NONE || tail === NONE) return 0;
    const { arrives, layover, departs } = this.problem.trips;
    const minutes = (arrives[head] + layover[head] - departs[tail]) / SECONDS_PER_MINUTE;
    return Math.max(0, minutes + this.windows.earliest[head] - this.windows.latest[tail]);
  }
}
