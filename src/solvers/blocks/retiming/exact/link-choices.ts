import { SECONDS_PER_DAY, fromMinutes, type Metres, type Seconds } from "../../../../model/units.js";
import { tripCost } from "../../problem/links.js";
import { NONE, mayRun, type BlocksProblem } from "../../problem/problem.js";
import { Connection, NEVER } from "../connection.js";
import { retimedProblem } from "../timed-plan.js";
import { trafficSpansOf, type TrafficSpan, type Windows } from "../tolerances.js";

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
  /** The moves of its trips for which it takes this long. */
  spans: TrafficSpan[];
  seconds: Seconds;
  metres: Metres;
  /** With that of the trip that it reaches. */
  cost: number;
}

/** Every link that some moves within the windows would make. */
export function linkChoicesOf(problem: BlocksProblem, windows: Windows): LinkChoice[] {
  const lister = new ChoiceLister(problem);
  const spans = trafficSpansOf(problem, windows);
  for (const group of problem.groups.keys()) {
    const runnable = spans.filter(({ trip }) => mayRun(problem, group, trip));
    for (const before of runnable) {
      if (problem.options.overnight === "depot") lister.addPulls(group, before);
      for (const after of runnable) {
        if (before.trip !== after.trip) lister.addDayLinks(group, before, after);
        else if (before !== after) continue;
        if (problem.options.overnight === "terminus") lister.addNightLinks(group, before, after);
      }
    }
  }
  return lister.choices;
}

type Link = Pick<LinkChoice, "group" | "nights" | "maintains" | "least" | "most">;

class ChoiceLister {
  readonly choices: LinkChoice[] = [];
  /** A copy, whose trips are put at the earliest moves of the spans in hand. */
  private readonly moved: BlocksProblem;
  private readonly connection: Connection;
  private readonly maintenances: boolean[];

  constructor(private readonly problem: BlocksProblem) {
    this.moved = retimedProblem(problem, new Int32Array(problem.trips.count));
    this.connection = new Connection(this.moved);
    this.maintenances = problem.options.maintenanceSeconds === null ? [false] : [false, true];
  }

  addPulls(group: number, span: TrafficSpan): void {
    const connection = this.connect(span, span);
    const untimed = { group, least: -NEVER, most: NEVER, maintains: false };
    this.add({ ...untimed, nights: 1 }, null, span, connection.opening(group, span.trip));
    for (const maintains of this.maintenances) {
      this.add({ ...untimed, nights: 0, maintains }, span, null, connection.closing(group, span.trip));
    }
  }

  addDayLinks(group: number, before: TrafficSpan, after: TrafficSpan): void {
    const connection = this.connect(before, after);
    const link = { group, nights: 0, maintains: false };
    const offset = after.earliest - before.earliest;
    // Under a longest layover the way, and so the cost, changes as the trips move apart.
    let open: LinkChoice | null = null;
    for (let apart = after.earliest - before.latest; apart <= after.latest - before.earliest; apart++) {
      const { metres, seconds } = connection.byDay(group, before.trip, after.trip, apart - offset);
      if (connection.lateness(apart - offset) > 0) open = null;
      else if (open !== null && open.metres === metres && open.seconds === seconds) open.most = apart;
      else open = this.add({ ...link, least: apart, most: apart }, before, after, connection);
    }
    if (!this.maintenances.includes(true)) return;
    const least = connection.viaMaintenance(group, before.trip, after.trip, 0).need + offset;
    this.add({ ...link, maintains: true, least, most: NEVER }, before, after, connection);
  }

  addNightLinks(group: number, before: TrafficSpan, after: TrafficSpan): void {
    const { groups, limits } = this.problem;
    const connection = this.connect(before, after);
    const { faults, cost } = connection.opening(group, after.trip);
    if (faults + connection.closing(group, before.trip).faults > 0) return;
    // An idle day beyond those that time demands can only serve to fill a least number of buses.
    const spareDays = Math.max(0, ...limits.map(({ least }) => least - 1));
    for (const maintains of this.maintenances) {
      const leastOver = (nights: number): number =>
        connection[maintains ? "viaMaintenance" : "overnight"](group, before.trip, after.trip, nights).need +
        after.earliest -
        before.earliest;
      const shortfall = fromMinutes(leastOver(1) - (after.earliest - before.latest));
      const mostNights = 1 + Math.max(spareDays, Math.ceil(shortfall / SECONDS_PER_DAY));
      for (let nights = 1; nights <= mostNights; nights++) {
        const choice = this.add(
          { group, nights, maintains, least: leastOver(nights), most: NEVER },
          before,
          after,
          connection,
        );
        if (choice !== null) choice.cost += cost + (nights - 1) * groups[group].fixedCost;
      }
    }
  }

  private connect(...spans: TrafficSpan[]): Connection {
    const { departs, arrives } = this.problem.trips;
    for (const { trip, earliest } of spans) {
      this.moved.trips.departs[trip] = departs[trip] + fromMinutes(earliest);
      this.moved.trips.arrives[trip] = arrives[trip] + fromMinutes(earliest);
    }
    return this.connection;
  }

  private add(
    link: Link,
    before: TrafficSpan | null,
    after: TrafficSpan | null,
    way: Connection,
  ): LinkChoice | null {
    if (way.faults > 0 || (before !== null && after !== null && link.least > after.latest - before.earliest))
      return null;
    const choice = {
      ...link,
      before: before?.trip ?? NONE,
      after: after?.trip ?? NONE,
      spans: [before, after].filter((span) => span !== null),
      seconds: way.seconds,
      metres: way.metres,
      cost: way.cost + (after === null ? 0 : tripCost(this.problem, link.group, after.trip)),
    };
    this.choices.push(choice);
    return choice;
  }
}
