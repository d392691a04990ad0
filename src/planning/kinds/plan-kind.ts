// All that solving, history, publishing, comparing and exporting need to know of a kind of plan.
import type { OutputTable } from "../../formats/tables/sheet.js";
import type { DeadRun } from "../../model/blocks-figures.js";
import type { Geography } from "../../model/deadhead-table.js";
import type { Timetable } from "../../model/network.js";
import type { PlanKindName, SolveOptions, Subject, Verdict, Violation } from "../../model/plan.js";
import type { Seconds } from "../../model/units.js";
import type { Db } from "../../store/database.js";
import type { Plan } from "../../store/generated/client.js";
import type { OptionSpec } from "./option-spec.js";

/** All five are plain JSON data. */
export interface KindTypes {
  inputs: object;
  options: SolveOptions;
  solution: unknown;
  figures: unknown;
  findings: unknown;
}

/** The operator's practice when a plan was made. Only its first violations are kept. */
export interface Baseline<Figures> extends Verdict<Figures> {
  violationCount: number;
}

type JsonColumn = "options" | "figures" | "findings" | "baseline" | "violations";

/** A plan's own row. */
export interface StoredPlan<T extends KindTypes = KindTypes> extends Omit<Plan, JsonColumn> {
  options: T["options"];
  /** As `brief` left them. */
  figures: T["figures"];
  findings: T["findings"] | null;
  baseline: Baseline<T["figures"]> | null;
  violations: Violation[];
}

/** A solution with what it answers, and the checker's whole word on it. */
export interface CheckedSolution<T extends KindTypes = KindTypes> {
  inputs: T["inputs"];
  options: T["options"];
  solution: T["solution"];
  verdict: Verdict<T["figures"]>;
}

export interface OpenPlan<T extends KindTypes = KindTypes> extends CheckedSolution<T> {
  plan: StoredPlan<T>;
}

/** A headline number, in the unit that a planner reads. */
export interface Figure {
  /** As in GraphQL, such as `deadKm`. */
  name: string;
  label: string;
  /** Such as "buses", "km", "hours" or "money". */
  unit: string;
  value: number | null;
}

/** One thing that a solution says. Two solutions are compared by subject and aspect. */
export interface Fact {
  subject: Subject;
  /** Such as "depot". */
  aspect: string;
  value: string | null;
}

/** Where a plan puts a trip or a schedule. */
export interface Placement {
  planId: string;
  schedule: string;
  depot: string | null;
  busType: string | null;
  departsSeconds: Seconds | null;
  retimeSeconds: Seconds | null;
}

/** Some like empty runs of one depot's buses, in a day. */
export interface PlannedRuns extends Pick<DeadRun, "kind" | "from" | "to"> {
  depot: string | null;
  count: number;
}

export interface DeadRunning {
  geography: Geography;
  runs: PlannedRuns[];
}

/** Its solver is the export `solve` of `solver.ts` in its folder, which a thread loads without the database. */
export interface PlanKind<T extends KindTypes = KindTypes> {
  name: PlanKindName;
  /** The question that it answers, for help texts. */
  question: string;
  options: OptionSpec[];
  defaultOptions(timetable: Timetable | null): T["options"];
  /**
   * Only for kinds that are planned per timetable: the code of the one meant when none is named. `preferred` settles
   * a choice among several.
   */
  defaultTimetable?(db: Db, networkId: string, preferred?: string): Promise<string | null>;

  /** The snapshot. A plan is stale once this differs, so it holds only what the kind depends on. */
  loadInputs(db: Db, networkId: string, timetable: string | null): Promise<T["inputs"]>;
  /** Adds what the options refer to, which must be immutable, since the snapshot leaves it out. */
  completeInputs?(
    db: Db,
    networkId: string,
    inputs: T["inputs"],
    options: T["options"],
  ): Promise<T["inputs"]>;

  check(inputs: T["inputs"], options: T["options"], solution: T["solution"]): Verdict<T["figures"]>;
  /** Whether a plan of this method is stored with its violations. Any other method's job fails. */
  mayBreakRules(options: T["options"]): boolean;
  /** The operator's practice, where the inputs show one. */
  baseline(
    inputs: T["inputs"],
    options: T["options"],
  ): { solution: T["solution"]; verdict: Verdict<T["figures"]> } | null;

  /** The figures for a plan's own row: without the long lists that its result rows hold. */
  brief(figures: T["figures"]): T["figures"];
  depotsUsed(solution: T["solution"]): string[];
  writeResults(db: Db, planId: string, checked: CheckedSolution<T>): Promise<void>;
  readSolution(db: Db, plan: StoredPlan<T>): Promise<T["solution"]>;
  /** The part of a plan's findings that still holds for an edit of it. Without this, none does. */
  inheritFindings?(parent: StoredPlan<T>, figures: T["figures"]): T["findings"] | null;

  /** Today's inputs as an older plan must be checked against them, where publishing changes the inputs. */
  align?(today: T["inputs"], then: T["inputs"]): T["inputs"];
  /** Writes back a plan that has passed the checker on today's inputs, in the caller's transaction. */
  publish(db: Db, published: OpenPlan<T>): Promise<void>;

  /** The first is the one by which a saving is judged, and less of it is better. */
  headline(figures: T["figures"], options: T["options"], isBaseline: boolean): Figure[];
  facts(solution: T["solution"]): Fact[];
  /** Where each of some plans puts a TRIP or a SCHEDULE. */
  placements?(db: Db, planIds: string[], subject: Subject): Promise<Placement[]>;

  /** Its own keys of `--json`. */
  toJson(plan: StoredPlan<T>, solution: T["solution"]): Record<string, unknown>;
  /** Lines for a planner. The title, notes and violations are printed around them. */
  summary(plan: StoredPlan<T>): string[];
  /** For export, whole or for one depot. The first is the main one. */
  tables(open: OpenPlan<T>, depot: string | null): OutputTable[];
  /** For maps, and for the estimates that a plan relies on. Only for kinds in which buses run empty. */
  deadRunning?(open: OpenPlan<T>): DeadRunning;
}
