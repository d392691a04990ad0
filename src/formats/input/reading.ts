import type { ImportBatch, ImportedRows } from "../../model/import-batch.js";
import { COLLECTIONS, type Collection, type Entities } from "../../model/network-data.js";
import { UserError } from "../../model/user-error.js";
import { countOf, formatNumber } from "../../model/wording.js";
import { DEFAULT_LIMITS, type ImportLimits, type ReadOptions } from "../read-options.js";
import { problemAt, tooLarge, type Position } from "./refusal.js";

const MOST_PROBLEMS = 1000;
const MOST_WARNINGS_OF_A_KIND = 5;

/** One run of the readers: its options, and the batch that it is filling. */
export class Reading {
  readonly limits: ImportLimits;
  readonly batch: ImportBatch = {
    rows: Object.fromEntries(COLLECTIONS.map((collection) => [collection, []])) as unknown as ImportedRows,
    wholeTimetables: [],
    feeds: [],
    problems: [],
    warnings: [],
    notes: [],
  };
  private readonly warningCounts = new Map<string, number>();
  private problemCount = 0;
  private tableRows = 0;

  constructor(readonly options: ReadOptions) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
  }

  add<C extends Collection>(collection: C, fields: Partial<Entities[C]>, { file, row }: Position): void {
    this.batch.rows[collection].push({ fields, file, row: row ?? null });
  }

  /** Counts rows toward the limit on tables, before they are held. */
  reserveRows(file: string, rows: number): void {
    if (this.tableRows + rows > this.limits.tableRows) {
      throw tooLarge(file, this.limits.tableRows, "rows in one import", "Import it in parts.");
    }
    this.tableRows += rows;
  }

  problem(position: Position, message: string): void {
    if (++this.problemCount <= MOST_PROBLEMS) this.batch.problems.push(problemAt(position, message));
  }

  /** Only the first few of a kind are listed; `kind` then completes "There are 12 more warnings of …". */
  warn(kind: string, position: Position, message: string): void {
    const count = (this.warningCounts.get(kind) ?? 0) + 1;
    this.warningCounts.set(kind, count);
    if (count <= MOST_WARNINGS_OF_A_KIND) this.batch.warnings.push(problemAt(position, message));
  }

  note(sentence: string): void {
    this.batch.notes.push(sentence);
  }

  /** Records a refusal as a problem, so that the other files are still read. */
  async attempt(work: () => Promise<void> | void): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UserError) || error.detail.problems === undefined) throw error;
      this.batch.problems.push(...error.detail.problems);
    }
  }

  finish(): ImportBatch {
    for (const [kind, count] of this.warningCounts) {
      if (count <= MOST_WARNINGS_OF_A_KIND) continue;
      const more = countOf(count - MOST_WARNINGS_OF_A_KIND, "more warning");
      this.batch.warnings.push(problemAt({ file: "" }, `And ${more} of ${kind}.`));
    }
    if (this.problemCount > MOST_PROBLEMS) {
      const message = `Only the first ${formatNumber(MOST_PROBLEMS)} of ${formatNumber(this.problemCount)} problems are listed.`;
      this.batch.problems.push(problemAt({ file: "" }, message));
    }
    return this.batch;
  }
}
