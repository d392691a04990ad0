import { SECONDS_PER_DAY, SECONDS_PER_MINUTE, type Metres, type Seconds } from "../../../../model/units.js";
import { tripCost } from "../../problem/links.js";
import { NONE, mayRun, type BlocksProblem } from "../../problem/problem.js";
import { Connection, NEVER } from "../connection.js";
import type { Windows } from "../tolerances.js";

/** One way for a bus to reach a trip, leave one, or do both. At a depot's night, `before` or `after` is NONE. */
export interface LinkChoice {
  group: number;
  before: number;
  after: number;
  /** The blocks that it starts: 0 within a block, and more than 1 across idle days. */
  nights: number;
  maintains: boolean;
  /** The least and most by which the move of `after` may exceed that of `before`. */
  least: number;
  most: number;
  seconds: Seconds;
  metres: Metres;
  /** With that of the trip that it reaches. */
  cost: number;
}

/** Every link that some moves within the windows would make. */
export function linkChoicesOf(problem: BlocksProblem, windows: Windows): LinkChoice[] {
  const lister = new ChoiceLister(problem, windows);
  for (const group of problem.groups.keys()) {
    const trips = [...problem.trips.source.keys()].filter((trip) => mayRun(problem, group, trip));
    for (const before of trips) {
      if (problem.options.overnight === "depot") lister.addPulls(group, before);
      for (const after of trips) {
        if (before !== after) lister.addDayLinks(group, before, after);
        if (problem.options.overnight === "terminus") lister.addNightLinks(group, before, after);
      }
    }
  }
  return lister.choices;
}

class ChoiceLister {
  readonly choices: LinkChoice[] = [];
  private readonly connection: Connection;
  private readonly maintains: boolean;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly windows: Windows,
  ) {
    this.connection = new Connection(problem);
    this.maintains = problem.options.maintenanceSeconds !== null;
  }

  addPulls(group: number, trip: number): void {
    const { connection } = this;
    const untimed = { group, least: -NEVER, most: NEVER, maintains: false };
    this.add({ ...untimed, before: NONE, after: trip, nights: 1 }, connection.opening(group, trip));
    for (const maintains of this.maintains ? [false, true] : [false]) {
      this.add(
        { ...untimed, before: trip, after: NONE, nights: 0, maintains },
        connection.closing(group, trip),
      );
    }
  }

  addDayLinks(group: number, before: number, after: number): void {
    const { connection } = this;
    const { earliest, latest } = this.windows;
    const link = { group, before, after, nights: 0, maintains: false };
    // Under a longest layover the way, and so the cost, changes as the trips move apart.
    let open: LinkChoice | null = null;
    for (let apart = earliest[after] - latest[before]; apart <= latest[after] - earliest[before]; apart++) {
      const { metres, seconds } = connection.byDay(group, before, after, apart);
      if (connection.lateness(apart) > 0) open = null;
      else if (open !== null && open.metres === metres && open.seconds === seconds) open.most = apart;
      else open = this.add({ ...link, least: apart, most: apart }, connection);
    }
    if (!this.maintains) return;
    const { need } = connection.viaMaintenance(group, before, after, 0);
    this.add({ ...link, maintains: true, least: need, most: NEVER }, connection);
  }

  addNightLinks(group: number, before: number, after: number): void {
    const { connection, problem, windows } = this;
    const opening = { ...connection.opening(group, after) };
    if (opening.faults + connection.closing(group, before).faults > 0) return;
    // An idle day beyond those that time demands can only serve to fill a least number of buses.
    const spareDays = Math.max(0, ...problem.limits.map(({ least }) => least - 1));
    for (const maintains of this.maintains ? [false, true] : [false]) {
      const link = (nights: number): Connection =>
        maintains
          ? connection.viaMaintenance(group, before, after, nights)
          : connection.overnight(group, before, after, nights);
      const shortfall = link(1).need - (windows.earliest[after] - windows.latest[before]);
      const mostNights =
        1 + Math.max(spareDays, Math.ceil((shortfall * SECONDS_PER_MINUTE) / SECONDS_PER_DAY));
      for (let nights = 1; nights <= mostNights; nights++) {
        const choice = this.add(
          { group, before, after, nights, maintains, least: link(nights).need, most: NEVER },
          connection,
        );
        if (choice !== null) choice.cost += opening.cost + (nights - 1) * problem.groups[group].fixedCost;
      }
    }
  }

  private add(link: Omit<LinkChoice, "seconds" | "metres" | "cost">, way: Connection): LinkChoice | null {
    const { before, after, group, least } = link;
    const { earliest, latest } = this.windows;
    if (way.faults > 0 || (before !== NONE && after !== NONE && least > latest[after] - earliest[before]))
      return null;
    const cost = way.cost + (after === NONE ? 0 : tripCost(this.problem, group, after));
    const choice = { ...link, seconds: way.seconds, metres: way.metres, cost };
    this.choices.push(choice);
    return choice;
  }
}
