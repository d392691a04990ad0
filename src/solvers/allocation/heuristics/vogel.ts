import { NO_DEPOT } from "../allocation-problem.js";
import type { Tableau } from "./tableau.js";

/** A row's or column's cheapest open cell, and how much dearer its next is. */
interface Offer {
  schedule: number;
  depot: number;
  penalty: number;
}

/** Rounded, so that equal differences of ratios tie as they would on paper. */
const penaltyOf = (least: number, next: number): number => Math.round((next - least) * 1e9) / 1e9;

/**
 * Vogel's approximation method: fill the cheapest cell of the row or column that would lose most by missing it.
 * Ties go to rows before columns, then by table order. Spare places get no dummy row.
 */
export function placeByVogel(tableau: Tableau): void {
  const schedules = tableau.unplaced();
  const rows = new Rows(tableau, schedules);
  const columns = Array.from(
    { length: tableau.depotCount },
    (_, depot) => new Column(tableau, depot, schedules),
  );
  for (let chosen = rows.offer(); chosen !== null; chosen = rows.offer()) {
    for (const column of columns) {
      const offer = column.offer();
      if (offer !== null && offer.penalty > chosen.penalty) chosen = offer;
    }
    if (tableau.place(chosen.schedule, chosen.depot)) rows.review(chosen.depot);
  }
}

/** A row's penalty changes only when one of its two cheapest depots fills, so the rows are kept sorted. */
class Rows {
  /** The greatest penalty is last. */
  private offers: (Offer & { nextDepot: number })[];

  constructor(
    private readonly tableau: Tableau,
    schedules: number[],
  ) {
    this.offers = schedules.map((schedule) => this.offerOf(schedule));
    this.sort();
  }

  offer(): Offer | null {
    const { offers, tableau } = this;
    while (offers.length > 0 && tableau.depotOfSchedule[offers.at(-1)!.schedule] !== NO_DEPOT) offers.pop();
    return offers.at(-1) ?? null;
  }

  review(filled: number): void {
    this.offers = this.offers.map((offer) =>
      offer.depot === filled || offer.nextDepot === filled ? this.offerOf(offer.schedule) : offer,
    );
    this.sort();
  }

  private sort(): void {
    this.offers = this.offers.filter(({ depot }) => depot !== NO_DEPOT);
    this.offers.sort((a, b) => a.penalty - b.penalty || b.schedule - a.schedule);
  }

  /** With one depot left, its penalty is infinite. */
  private offerOf(schedule: number): Offer & { nextDepot: number } {
    let [depot, nextDepot, least, next] = [NO_DEPOT, NO_DEPOT, Infinity, Infinity];
    for (let other = 0; other < this.tableau.depotCount; other++) {
      const value = this.tableau.value(schedule, other);
      if (value >= next || !this.tableau.isOpen(schedule, other)) continue;
      if (value < least) [depot, nextDepot, least, next] = [other, depot, value, least];
      else [nextDepot, next] = [other, value];
    }
    return { schedule, depot, nextDepot, penalty: penaltyOf(least, next) };
  }
}

/** Cells only close, so two cursors move one way along the column's schedules, sorted by value. */
class Column {
  private readonly schedules: number[];
  private first = 0;
  private second = 1;

  constructor(
    private readonly tableau: Tableau,
    private readonly depot: number,
    schedules: number[],
  ) {
    const values = Float64Array.from(tableau.depotOfSchedule, (_, schedule) =>
      tableau.value(schedule, depot),
    );
    this.schedules = schedules.filter((at) => values[at] < Infinity).sort((a, b) => values[a] - values[b]);
  }

  /** Null with under two open cells: a depot need not be filled, so it loses nothing by missing its last. */
  offer(): Offer | null {
    const { tableau, depot, schedules } = this;
    if (!tableau.hasRoom(depot)) return null;
    this.first = this.nextOpen(this.first);
    this.second = this.nextOpen(Math.max(this.second, this.first + 1));
    if (this.second >= schedules.length) return null;
    const schedule = schedules[this.first];
    const penalty = penaltyOf(tableau.value(schedule, depot), tableau.value(schedules[this.second], depot));
    return { schedule, depot, penalty };
  }

  private nextOpen(from: number): number {
    let position = from;
    while (position < this.schedules.length && !this.tableau.isOpen(this.schedules[position], this.depot))
      position++;
    return position;
  }
}
