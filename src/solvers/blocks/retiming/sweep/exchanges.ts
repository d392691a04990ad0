import type { Random } from "../../../random.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import { IMPOSSIBLE } from "../../problem/run-table.js";
import { lightestTraffic } from "../connection.js";
import { FAULT_MINUTES } from "../score.js";
import { minutesFor } from "../tolerances.js";
import type { Cut } from "./cut.js";
import type { PairingPrice } from "./pairing-price.js";
import type { Timing, Weights } from "./timing.js";

const MOST_CHAIN_STEPS = 60;
/** Prices closer than this are equal. */
const ROUNDING = 1e-9;
/** A rise of so many times the temperature is as good as never accepted. */
const HOPELESS = 7;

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
  private readonly visitsDepots: boolean;
  private readonly lightestTraffic: number;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly timing: Timing,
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
    this.visitsDepots = problem.maxLayoverSeconds < Infinity || problem.options.maintenanceSeconds !== null;
    this.lightestTraffic = lightestTraffic(problem);
  }

  /** Chooses where the bus is maintained, and gives its price. */
  settle(bus: number): number {
    this.prices[bus] = this.pairing.of(bus, bus);
    this.cut.visit[bus] = this.pairing.visit;
    return this.prices[bus];
  }

  /** Exchanges two tails by the Metropolis rule. Most pairs are turned down on lateness alone. */
  tryPair(first: number, second: number, temperature: number): void {
    const { cut, pairing, prices } = this;
    const together = prices[first] + prices[second];
    const spare =
      (together + HOPELESS * temperature) / this.weights.violation - this.leastLateness(second, first);
    if (spare < 0 || spare < this.leastLateness(first, second)) return;
    const allowance = ROUNDING - temperature * Math.log(1 - this.random.share());
    if (this.rotates) return this.exchangeAround([first, second], allowance);
    const secondPrice = pairing.of(second, first);
    const secondVisit = pairing.visit;
    if (secondPrice > together + allowance) return;
    const firstPrice = pairing.of(first, second);
    if (firstPrice + secondPrice > together + allowance) return;
    cut.exchange(first, second);
    prices[first] = firstPrice;
    prices[second] = secondPrice;
    cut.visit[first] = pairing.visit;
    cut.visit[second] = secondVisit;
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
  private exchangeAround(chain: number[], allowance: number): void {
    const { cut } = this;
    const before = this.settleAll(chain);
    for (let index = 1; index < chain.length; index++) cut.exchange(chain[index - 1], chain[index]);
    if (this.settleAll(chain) <= before + allowance) return;
    for (let index = chain.length - 1; index > 0; index--) cut.exchange(chain[index - 1], chain[index]);
    this.settleAll(chain);
  }

  private settleAll(buses: number[]): number {
    let total = 0;
    for (const bus of buses) total += this.settle(bus);
    return total;
  }

  /** In minutes, by the direct run. With none, or in heavy traffic, the link may prove later than this. */
  private leastLateness(bus: number, owner: number): number {
    const head = this.cut.head[bus];
    const tail = this.cut.tail[owner];
    if (head === NONE || tail === NONE) return 0;
    const { trips, runs } = this.problem;
    const run = runs.seconds(trips.to[head], trips.from[tail]);
    if (run === IMPOSSIBLE && !this.mayMeetAtDepot(bus, head, tail)) return FAULT_MINUTES;
    const shortfall =
      trips.arrives[head] + trips.layover[head] + run * this.lightestTraffic - trips.departs[tail];
    const lateness = minutesFor(shortfall) + this.timing.soonest[head] - this.timing.latest[tail];
    return lateness > 0 ? lateness : 0;
  }

  private mayMeetAtDepot(bus: number, head: number, tail: number): boolean {
    const { trips, runs, groups } = this.problem;
    const { place } = groups[this.cut.group[bus]];
    if (!this.visitsDepots || place === NONE) return false;
    return (
      runs.seconds(trips.to[head], place) !== IMPOSSIBLE &&
      runs.seconds(place, trips.from[tail]) !== IMPOSSIBLE
    );
  }
}
