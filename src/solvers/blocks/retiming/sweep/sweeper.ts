import type { Random } from "../../../random.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import { BusCounts } from "../../rotations/bus-counts.js";
import { rotationsOf } from "../../rotations/rotation-cycles.js";
import { Connection } from "../connection.js";
import { familiesOf } from "./families.js";
import { FAULT_MINUTES, scorePlan, type ScoredPlan } from "../score.js";
import { keepBlocks, type DayBlock, type TimedPlan } from "../timed-plan.js";
import type { Tolerances } from "../tolerances.js";
import { AT_THE_CUT, Cut } from "./cut.js";
import { Exchanges } from "./exchanges.js";
import { PairingPrice } from "./pairing-price.js";
import { PricedTiming } from "./priced-timing.js";
import { SlackTiming } from "./slack-timing.js";
import { Tails } from "./tails.js";
import type { Timing, Weights } from "./timing.js";

const PARTNERS_PER_TRIP = 12;
/** The pairings that chains may look at, on average for each trip. */
const CHAIN_WORK_PER_TRIP = 6;
/** How often a link that could hold a maintenance for nothing is kept free for one. */
const GAP_KEEPING = 0.8;

/**
 * Improves a plan by moving a cut through its day, one departure at a time. Before each trip leaves, its bus tries
 * to exchange tails with others. Plans on the way may break rules, at the price that the weights put on that.
 */
export class Sweeper {
  private blocks: DayBlock[];
  private readonly moves: Int32Array;
  private readonly tails: Tails;
  private readonly timing: Timing;
  private readonly connection: Connection;
  private readonly families: Int32Array;
  private chainCredit = 0;

  /** The weights may be changed between sweeps. */
  constructor(
    private readonly problem: BlocksProblem,
    private readonly tolerances: Tolerances,
    start: TimedPlan,
    private readonly weights: Weights,
    private readonly random: Random,
  ) {
    // A cut meets the trips in the order of the timetable.
    this.blocks = start.blocks.map((block) => ({ ...block, trips: block.trips.toSorted((a, b) => a - b) }));
    this.moves = start.moves.slice();
    this.tails = new Tails(problem);
    const pricesMoves = weights.movedMinute > 0 || problem.maxLayoverSeconds < Infinity;
    this.timing = new (pricesMoves ? PricedTiming : SlackTiming)(tolerances, weights, random);
    this.connection = new Connection(problem);
    this.families = familiesOf(problem);
    this.retime();
  }

  /** A `retired` block hands all its trips to others, and is gone afterwards. */
  sweep(temperature: number, retired = NONE): ScoredPlan {
    const { problem, random } = this;
    const cut = new Cut(this.blocks, this.tails, problem.options.overnight === "terminus");
    const pairing = new PairingPrice(problem, cut, this.timing, this.moves, this.weights);
    const exchanges = new Exchanges(problem, this.timing, cut, pairing, this.weights, random);
    for (let bus = 0; bus < cut.buses; bus++) exchanges.settle(bus);
    if (problem.groups.length > 1) this.tryOtherGroups(cut, exchanges, temperature);
    const partners = this.partnersOf(cut, retired);
    for (let trip = 0; trip < problem.trips.count; trip++) {
      if (cut.owner[trip] === retired) exchanges.giveAway(retired);
      this.offerTrip(cut, exchanges, partners[cut.owner[trip]], trip, temperature);
      const bus = cut.owner[trip];
      this.depart(cut, bus, trip);
      exchanges.settle(bus);
    }
    for (let bus = 0; bus < cut.buses; bus++) exchanges.settle(bus);
    this.blocks = keepBlocks(cut.toBlocks(), (bus) => bus !== retired);
    this.retime();
    return scorePlan(problem, this.tolerances.order, {
      blocks: atWork(this.blocks),
      moves: this.moves.slice(),
    });
  }

  private retime(): void {
    this.tails.load({ blocks: this.blocks, moves: this.moves });
    this.timing.prepare(this.tails, this.moves);
  }

  private offerTrip(
    cut: Cut,
    exchanges: Exchanges,
    partners: Int32Array,
    trip: number,
    temperature: number,
  ): void {
    const { random } = this;
    this.chainCredit = Math.min(
      this.chainCredit + CHAIN_WORK_PER_TRIP,
      CHAIN_WORK_PER_TRIP * this.moves.length,
    );
    const creditShare = this.chainCredit / (CHAIN_WORK_PER_TRIP * this.moves.length);
    if (exchanges.prices[cut.owner[trip]] > 3 * temperature && random.share() < creditShare) {
      const workBefore = exchanges.work;
      exchanges.tryChain(cut.owner[trip], partners);
      this.chainCredit -= exchanges.work - workBefore;
    }
    for (let tries = Math.min(PARTNERS_PER_TRIP, partners.length); tries > 0; tries--) {
      const partner = partners[Math.floor(random.share() * partners.length)];
      if (partner !== cut.owner[trip]) exchanges.tryPair(cut.owner[trip], partner, temperature);
    }
  }

  /** Makes the link to the trip final. */
  private depart(cut: Cut, bus: number, trip: number): void {
    const { connection, tails } = this;
    const before = cut.head[bus];
    let metres = this.problem.trips.metres[trip];
    if (before !== NONE) {
      const difference = this.moves[trip] - this.moves[before];
      metres += connection.byDay(cut.group[bus], before, trip, difference).metres;
      if (this.problem.options.maintenanceSeconds !== null) {
        tails.keepsGap[before] = Number(this.keepsGap(cut, bus, trip));
        if (tails.keepsGap[before] === 1) cut.headGap[bus] = tails.betterGap(cut.headGap[bus], before);
        else connection.byDay(cut.group[bus], before, trip, difference);
      }
    }
    this.timing.extend(before, trip, connection);
    cut.advance(bus, metres);
  }

  /** Spare gaps are worth keeping, as an exchange may hand one to a bus that has none. */
  private keepsGap(cut: Cut, bus: number, trip: number): boolean {
    const { connection, timing } = this;
    const before = cut.head[bus];
    const { need, barredFrom, barredTo } = connection;
    const plainPrice = timing.price(before, trip, connection);
    this.tails.recordDetour(connection, cut.group[bus], before, trip);
    if (cut.visit[bus] === AT_THE_CUT) return true;
    // The gap may go unused, so any moves that make it must also make the plain link.
    if (connection.faults > 0 || connection.need < (barredFrom < barredTo ? barredTo : need)) return false;
    return timing.price(before, trip, connection) <= plainPrice && this.random.share() < GAP_KEEPING;
  }

  /** Offers each rotation, or at times one block of it, to another group. */
  private tryOtherGroups(cut: Cut, exchanges: Exchanges, temperature: number): void {
    const { problem, random } = this;
    const counts = new BusCounts(problem, this.blocks);
    const regroup = (buses: number[], groups: number[]): number => {
      let excess = 0;
      buses.forEach((bus, index) => {
        excess += counts.add(cut.group[bus], -1) + counts.add(groups[index], 1);
        cut.group[bus] = groups[index];
      });
      return buses.reduce(
        (sum, bus) => sum + exchanges.settle(bus),
        excess * FAULT_MINUTES * this.weights.violation,
      );
    };
    for (const rotation of rotationsOf(this.blocks)) {
      const buses = random.share() < 0.8 ? rotation : [random.pick(rotation)];
      const groups = buses.map((bus) => cut.group[bus]);
      const before = regroup(buses, groups);
      const offered = random.integer(0, problem.groups.length - 1);
      const rise = regroup(buses, groups.slice().fill(offered)) - before;
      if (rise > -temperature * Math.log(1 - random.share())) regroup(buses, groups);
    }
  }

  /** By bus: those that it could ever exchange trips with. */
  private partnersOf(cut: Cut, retired: number): Int32Array[] {
    const members: number[][] = this.problem.groups.map(() => []);
    cut.group.forEach((group, bus) => bus === retired || members[this.families[group]].push(bus));
    const lists = members.map((buses) => Int32Array.from(buses));
    return Array.from(cut.group, (group) => lists[this.families[group]]);
  }
}

/** Leaves out the buses that never run a trip. */
function atWork(blocks: DayBlock[]): DayBlock[] {
  if (blocks.every(({ trips }) => trips.length > 0)) return blocks;
  const idle = rotationsOf(blocks).filter((rotation) =>
    rotation.every((index) => blocks[index].trips.length === 0),
  );
  const spare = new Set(idle.flat());
  return keepBlocks(blocks, (index) => !spare.has(index));
}
