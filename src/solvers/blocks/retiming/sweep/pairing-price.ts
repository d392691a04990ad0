import type { Metres } from "../../../../model/units.js";
import { NONE, hasWholeBlockRules, type BlocksProblem } from "../../problem/problem.js";
import { Connection, spreadNeed } from "../connection.js";
import { FAULT_MINUTES, OVERDUE_MINUTES, WRONG_GROUP_MINUTES, rangeViolation } from "../score.js";
import { AT_NIGHT, AT_THE_CUT, IN_KEPT_GAP, NO_VISIT, type Cut } from "./cut.js";
import type { Timing, Weights } from "./timing.js";

/**
 * Prices the block that one bus's head would make with another's tail, in constant time. It leaves out whatever
 * is the same in every pairing, and estimates what other blocks have a say in; the score has the last word.
 */
export class PairingPrice {
  /** Where the block last priced is best maintained. */
  visit = NO_VISIT;
  private readonly connection: Connection;
  private readonly rotates: boolean;
  private readonly maintains: boolean;
  private readonly limitsWholeBlocks: boolean;
  /** By group: 1 if a limit wants its buses at work. */
  private readonly mustWork: Uint8Array;
  // The parts of the block in hand that maintenance would replace.
  private linkPrice = 0;
  private linkMetres = 0;
  private nightPrice = 0;
  private nightMetres = 0;
  private morning = NONE;
  private nights = 1;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly cut: Cut,
    private readonly timing: Timing,
    private readonly moves: Int32Array,
    private readonly weights: Weights,
  ) {
    this.connection = new Connection(problem);
    this.rotates = problem.options.overnight === "terminus";
    this.maintains = problem.options.maintenanceSeconds !== null;
    this.limitsWholeBlocks = this.maintains || hasWholeBlockRules(problem);
    this.mustWork = new Uint8Array(problem.groups.length);
    for (const { least, groups } of problem.limits)
      for (const group of least > 0 ? groups : []) this.mustWork[group] = 1;
  }

  of(bus: number, owner: number): number {
    const { cut } = this;
    const { tails } = cut;
    const group = cut.group[bus];
    const head = cut.head[bus];
    const tail = cut.tail[owner];
    this.visit = NO_VISIT;
    this.linkPrice = this.linkMetres = this.nightPrice = this.nightMetres = 0;
    if (head === NONE && tail === NONE) return this.ofIdleDay(bus, owner);
    const first = head === NONE ? tail : cut.first[bus];
    const last = tail === NONE ? head : tails.last[tail];
    if (head !== NONE && tail !== NONE) {
      const link = this.connection.byDay(group, head, tail, this.moves[tail] - this.moves[head]);
      this.linkPrice = this.ofRun(link) + this.timing.price(head, tail, link);
      this.linkMetres = link.metres;
    }
    let price = this.linkPrice + (tail === NONE ? 0 : this.ofTail(group, tail));
    if (this.rotates) price += this.ofNights(bus, owner, first, last);
    if (this.limitsWholeBlocks) return price + this.ofWholeBlock(bus, owner, first, last);
    if (head === NONE) price += this.ofRun(this.connection.opening(group, first));
    if (tail === NONE || this.problem.groups.length > 1)
      price += this.ofRun(this.connection.closing(group, last));
    return price;
  }

  /** Of the block's two ends, and of its spread, range and maintenance. */
  private ofWholeBlock(bus: number, owner: number, first: number, last: number): number {
    const { cut } = this;
    const group = cut.group[bus];
    const tail = cut.tail[owner];
    const opening = this.connection.opening(group, first);
    const pullOutSeconds = opening.seconds;
    let metres = opening.metres + cut.headMetres[bus] + this.linkMetres + this.nightMetres;
    let price = this.ofRun(opening);
    const closing = this.connection.closing(group, last);
    metres += closing.metres + (tail === NONE ? 0 : cut.tails.metres[tail]);
    price += this.ofRun(closing);
    price += this.ofWrap(
      last,
      first,
      spreadNeed(this.problem, first, last, pullOutSeconds + closing.seconds),
    );
    if (!this.maintains) return price + this.ofRange(group, metres);
    if (!this.rotates) this.morning = first;
    return price + this.ofMaintenance(bus, owner, last, metres);
  }

  private ofRun({ cost, faults }: Connection): number {
    return this.weights.cost * cost + this.weights.violation * FAULT_MINUTES * faults;
  }

  /** Nights and spreads are judged at the present moves. */
  private ofWrap(last: number, first: number, need: number): number {
    const lateness = this.moves[last] + need - this.moves[first];
    return lateness > 0 ? lateness * this.weights.violation : 0;
  }

  private ofTail(group: number, tail: number): number {
    const { tails } = this.cut;
    const { costPerTripMetre, costPerSecond } = this.problem.groups[group];
    const cost = tails.metres[tail] * costPerTripMetre + tails.seconds[tail] * costPerSecond;
    return (
      this.weights.cost * cost + this.weights.violation * WRONG_GROUP_MINUTES * tails.strangers(tail, group)
    );
  }

  private ofIdleDay(bus: number, owner: number): number {
    const { cut, weights } = this;
    const group = cut.group[bus];
    if (this.rotates) this.findMorning(bus, owner, NONE);
    if (!this.rotates || this.morning === NONE)
      return this.mustWork[group] * FAULT_MINUTES * weights.violation;
    const price = weights.cost * this.problem.groups[group].fixedCost + this.ofChangingGroup(bus, owner);
    return (
      price +
      this.ofNightBefore(bus, this.morning, this.nights) +
      (this.maintains ? this.ofNeglect(bus, owner) : 0)
    );
  }

  /** The night before counts only until the head has a trip, since no exchange can alter it after that. */
  private ofNights(bus: number, owner: number, first: number, last: number): number {
    this.findMorning(bus, owner, first);
    const night = this.connection.overnight(this.cut.group[bus], last, this.morning, this.nights);
    this.nightPrice = this.ofRun(night) + this.ofWrap(last, this.morning, night.need);
    this.nightMetres = night.metres;
    const before = this.cut.head[bus] === NONE ? this.ofNightBefore(bus, first, 0) : 0;
    return this.nightPrice + before + this.ofChangingGroup(bus, owner);
  }

  private ofChangingGroup(bus: number, owner: number): number {
    const { group, next } = this.cut;
    return group[bus] === group[next[owner]] ? 0 : WRONG_GROUP_MINUTES * this.weights.violation;
  }

  /** Finds the next trip after the block. That is its own `first` if the rotation has no other. */
  private findMorning(bus: number, owner: number, first: number): void {
    const { cut } = this;
    this.morning = first;
    this.nights = 1;
    for (let day = cut.next[owner]; day !== bus; day = cut.next[day], this.nights++) {
      const trip = cut.firstTrip(day);
      if (trip !== NONE) this.morning = trip;
      if (trip !== NONE || day === owner) return;
    }
  }

  private ofNightBefore(bus: number, morning: number, daysAhead: number): number {
    const { cut, connection } = this;
    let nights = daysAhead + 1;
    let day = cut.previous[bus];
    for (; day !== bus && cut.firstTrip(day) === NONE; day = cut.previous[day]) nights++;
    if (day === bus) return 0;
    const last = cut.lastTrip(day);
    if (cut.visit[day] === AT_NIGHT) connection.viaMaintenance(cut.group[day], last, morning, nights);
    else connection.overnight(cut.group[day], last, morning, nights);
    return this.ofRun(connection) + this.ofWrap(last, morning, connection.need);
  }

  /** The cheapest of going without and of each place for it. The range counts here, as a detour adds to the day. */
  private ofMaintenance(bus: number, owner: number, last: number, metres: Metres): number {
    const { cut, connection, weights } = this;
    const { tails } = cut;
    const group = cut.group[bus];
    const head = cut.head[bus];
    const tail = cut.tail[owner];
    // Where every block needs one, the minutes that its best gap lacks show the way better than a flat price.
    const isDue = !this.rotates || this.problem.options.maintenanceEveryDays === 1;
    let least = isDue ? Infinity : this.ofNeglect(bus, owner) + this.ofRange(group, metres);
    const gap = tails.betterGap(cut.headGap[bus], tail === NONE ? NONE : tails.gap[tail]);
    if (gap !== NONE) {
      const detour =
        weights.cost * tails.detourCost[gap] + weights.violation * FAULT_MINUTES * tails.detourFaults[gap];
      least = this.prefer(IN_KEPT_GAP, detour + this.ofRange(group, metres + tails.detourMetres[gap]), least);
    }
    connection.viaMaintenance(group, last, this.morning, this.nights);
    const detour = this.rotates ? this.ofRun(connection) - this.nightPrice : 0;
    const nightRange = this.ofRange(
      group,
      this.rotates ? metres + connection.metres - this.nightMetres : metres,
    );
    least = this.prefer(
      AT_NIGHT,
      detour + this.ofWrap(last, this.morning, connection.need) + nightRange,
      least,
    );
    if (head === NONE || tail === NONE) return least;
    connection.viaMaintenance(group, head, tail, 0);
    const atCut = this.ofRun(connection) + this.timing.price(head, tail, connection) - this.linkPrice;
    return this.prefer(
      AT_THE_CUT,
      atCut + this.ofRange(group, metres + connection.metres - this.linkMetres),
      least,
    );
  }

  private prefer(visit: number, price: number, least: number): number {
    if (price > least || (price === least && this.visit !== NO_VISIT)) return least;
    this.visit = visit;
    return price;
  }

  private ofRange(group: number, metres: Metres): number {
    return this.weights.violation * rangeViolation(metres, this.problem.groups[group].rangeMetres);
  }

  /** Of a day without maintenance, and of each overlong stretch of such days that it would complete. */
  private ofNeglect(bus: number, owner: number): number {
    const { cut, weights } = this;
    const others = Math.min(cut.buses, this.problem.options.maintenanceEveryDays - 1);
    const before = this.daysWithout(bus, cut.previous[bus], cut.previous, others);
    const after = this.daysWithout(bus, cut.next[owner], cut.next, others);
    const overdue = Math.max(0, before + after + 1 - others);
    return weights.unmaintained + weights.violation * OVERDUE_MINUTES * Math.min(1, overdue);
  }

  private daysWithout(bus: number, start: number, step: Int32Array, most: number): number {
    let days = 0;
    for (let day = start; days < most && (day === bus || this.cut.visit[day] === NO_VISIT); day = step[day])
      days++;
    return days;
  }
}
