import { METRES_PER_KM, SECONDS_PER_DAY, toKm, toMinutes } from "../../../../model/units.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import { blocksOfSuccessors } from "../../rotations/rotation-cycles.js";
import type { Aim } from "../score.js";
import type { TimedPlan } from "../timed-plan.js";
import type { Tolerances } from "../tolerances.js";
import { scaled, valueOf, type BoundedProgram, type Terms } from "./bounded-program.js";
import type { LinkChoice } from "./link-choices.js";

/**
 * The whole problem as an integer program: a 0-1 column for each link, and whole minutes for each move. What a
 * block has used of its spread, its range and its days without maintenance is carried from trip to trip.
 */
export class PlanProgram {
  readonly aims: Record<Aim, Terms>;
  private readonly links: [LinkChoice, number][];
  private readonly moves: Terms[];

  constructor(
    private readonly problem: BlocksProblem,
    private readonly tolerances: Tolerances,
    choices: LinkChoice[],
    private readonly model: BoundedProgram,
  ) {
    this.links = choices.map((choice) => [choice, model.addColumn(0, 1, true)]);
    const movedTrips: Terms = [];
    this.moves = Array.from(tolerances.earliest, (earliest, trip) => {
      const latest = tolerances.latest[trip];
      const [later, earlier, moved] = [latest, 0 - earliest, 1].map((most) => model.addColumn(0, most, true));
      model.require(
        [
          [later, 1],
          [moved, -latest],
        ],
        -Infinity,
        0,
      );
      model.require(
        [
          [earlier, 1],
          [moved, earliest],
        ],
        -Infinity,
        0,
      );
      movedTrips.push([moved, 1]);
      return [
        [later, 1],
        [earlier, -1],
      ];
    });
    const maintains = problem.options.maintenanceSeconds !== null;
    this.aims = {
      buses: this.sum(({ nights }) => nights),
      unmaintained: maintains ? this.sum((link) => link.nights - Number(link.maintains)) : [],
      movedTrips,
      movedMinutes: this.moves.flat().map(([column]) => [column, 1]),
      cost: this.sum(({ cost }) => cost),
    };
    this.requireFlow();
    this.requireTiming();
    if (maintains || problem.maxSpreadSeconds < Infinity) this.requireSpread();
    if (problem.groups.some(({ rangeMetres }) => rangeMetres < Infinity)) this.requireRange();
    if (maintains) this.requireMaintenance();
  }

  planOf(values: Float64Array): TimedPlan {
    const trips = [...this.moves.keys()];
    const leaving: LinkChoice[] = [];
    for (const [link, column] of this.links)
      if (values[column] > 0.5 && link.before !== NONE) leaving[link.before] = link;
    const successors = Int32Array.from(leaving, ({ after }) => after);
    const blocks = blocksOfSuccessors(
      trips,
      successors,
      Int32Array.from(leaving, ({ nights }) => nights),
    );
    for (const block of blocks.filter((each) => each.trips.length > 0)) {
      block.group = leaving[block.trips[0]].group;
      block.maintenanceAfter = block.trips.find((trip) => leaving[trip].maintains) ?? NONE;
      for (let idle = blocks[block.next]; idle.trips.length === 0; idle = blocks[idle.next])
        idle.group = block.group;
    }
    return { blocks, moves: Int32Array.from(this.moves, (terms) => valueOf(terms, values)) };
  }

  private sum(coefficientOf: (link: LinkChoice) => number): Terms {
    return this.links
      .map(([link, column]): Terms[number] => [column, coefficientOf(link)])
      .filter(([, coefficient]) => coefficient !== 0);
  }

  private apart(before: number, after: number): Terms {
    return [...this.moves[after], ...scaled(this.moves[before], -1)];
  }

  private requireFlow(): void {
    const { model, problem } = this;
    for (const trip of this.moves.keys()) {
      model.require(
        this.sum(({ after }) => Number(after === trip)),
        1,
        1,
      );
      for (const group of problem.groups.keys()) {
        const balance = this.sum((link) =>
          link.group === group ? Number(link.after === trip) - Number(link.before === trip) : 0,
        );
        model.require(balance, 0, 0);
      }
    }
    for (const { groups, least, most } of problem.limits) {
      model.require(
        this.sum(({ group, nights }) => (groups.includes(group) ? nights : 0)),
        least,
        most,
      );
    }
  }

  private requireTiming(): void {
    const { model } = this;
    for (const { before, after, need } of this.tolerances.order)
      model.require(this.apart(before, after), need, Infinity);
    for (const [{ before, after, least, most, spans }, column] of this.links) {
      for (const { trip, earliest, latest } of spans) {
        model.requireIf(column, this.moves[trip], earliest);
        model.requireIf(column, scaled(this.moves[trip], -1), -latest);
      }
      if (before === NONE || after === NONE) continue;
      model.requireIf(column, this.apart(before, after), least);
      model.requireIf(column, this.apart(after, before), -most);
    }
  }

  /** Carries the minute at which the block began. A night's maintenance at a depot shortens the spread too. */
  private requireSpread(): void {
    const { model, problem, tolerances } = this;
    const { departs, arrives } = problem.trips;
    const rotates = problem.options.overnight === "terminus";
    if (rotates && problem.maxSpreadSeconds === Infinity) return;
    const longestRun = Math.max(...this.links.map(([{ seconds }]) => seconds));
    const dawn = toMinutes(departs[0] - longestRun) + Math.min(...tolerances.earliest);
    const began = this.moves.map((_, trip) =>
      model.addColumn(dawn, toMinutes(departs[trip]) + tolerances.latest[trip]),
    );
    for (const [link, column] of this.links) {
      const { before, after } = link;
      const pull = rotates ? 0 : link.seconds;
      if (isWithinBlock(link))
        model.requireIf(
          column,
          [
            [began[before], 1],
            [began[after], -1],
          ],
          0,
        );
      if (link.nights > 0)
        model.requireIf(column, [...this.moves[after], [began[after], -1]], toMinutes(pull - departs[after]));
      if (!endsBlock(link)) continue;
      const night = link.maintains && !rotates ? (problem.options.maintenanceSeconds ?? 0) : -Infinity;
      const longest = Math.min(problem.maxSpreadSeconds, SECONDS_PER_DAY - night);
      model.requireIf(
        column,
        [[began[before], 1], ...scaled(this.moves[before], -1)],
        toMinutes(arrives[before] + pull - longest),
      );
    }
  }

  /** Carries the kilometres that the block has covered by the end of each trip. */
  private requireRange(): void {
    const { model, problem } = this;
    const { metres } = problem.trips;
    const longestRun = Math.max(...this.links.map(([link]) => link.metres));
    const mostKm = metres.reduce((sum, length) => sum + length + longestRun, 0) / METRES_PER_KM;
    const covered = this.moves.map(() => model.addColumn(0, mostKm));
    for (const [link, column] of this.links) {
      const { before, after } = link;
      if (isWithinBlock(link)) {
        model.requireIf(
          column,
          [
            [covered[after], 1],
            [covered[before], -1],
          ],
          toKm(link.metres + metres[after]),
        );
      }
      if (link.nights > 0)
        model.requireIf(
          column,
          [[covered[after], 1]],
          toKm((before === NONE ? link.metres : 0) + metres[after]),
        );
      if (endsBlock(link)) {
        model.requireIf(
          column,
          [[covered[before], -1]],
          toKm(link.metres - problem.groups[link.group].rangeMetres),
        );
      }
    }
  }

  /** Carries whether the block has had its one maintenance, and how many days before it went without. */
  private requireMaintenance(): void {
    const { model, problem } = this;
    const rotates = problem.options.overnight === "terminus";
    const everyDays = problem.options.maintenanceEveryDays;
    const hasHad = this.moves.map(() => model.addColumn(0, 1));
    const daysWithout = this.moves.map(() => model.addColumn(0, everyDays - 1));
    for (const [link, column] of this.links) {
      const { before, after, nights, maintains } = link;
      if (maintains) model.requireIf(column, [[hasHad[before], -1]], 0);
      if (nights > 0) model.requireIf(column, [[hasHad[after], -1]], 0);
      if (isWithinBlock(link)) {
        const added: Terms = [
          [hasHad[after], 1],
          [hasHad[before], -1],
        ];
        model.requireIf(column, added, Number(maintains));
        model.requireIf(column, scaled(added, -1), -Number(maintains));
        model.requireIf(
          column,
          [
            [daysWithout[after], 1],
            [daysWithout[before], -1],
          ],
          0,
        );
      } else if (rotates) {
        model.requireIf(column, [[daysWithout[after], 1]], nights - 1);
        const rise: Terms = [
          [daysWithout[after], 1],
          [daysWithout[before], -1],
          [hasHad[before], everyDays],
        ];
        if (!maintains) model.requireIf(column, rise, nights);
      } else if (after === NONE && !maintains) model.requireIf(column, [[hasHad[before], 1]], 1);
    }
  }
}

function isWithinBlock({ after, nights }: LinkChoice): boolean {
  return after !== NONE && nights === 0;
}

function endsBlock(link: LinkChoice): boolean {
  return link.before !== NONE && !isWithinBlock(link);
}
