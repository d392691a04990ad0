import { TABLES, type TableKey } from "../../../formats/tables/table-definitions.js";
import type { ImportBatch, ImportProblem } from "../../../model/import-batch.js";
import { countOf } from "../../../model/wording.js";

/** A file that is wrong in every row must not fill the memory with messages. */
const MOST_LISTED = 10_000;

export interface Origin {
  file: string;
  row: number | null;
}

/** The column of the tables that holds a field. */
export function columnOf(table: TableKey, field: string): string | null {
  const columns = TABLES.find(({ key }) => key === table)?.columns;
  return columns?.find((column) => column.field === field)?.name ?? null;
}

class ProblemList {
  private readonly listed: ImportProblem[];
  private unlisted = 0;

  constructor(found: ImportProblem[]) {
    this.listed = [...found];
  }

  add({ file, row }: Origin, column: string | null, value: unknown, message: string): void {
    if (this.listed.length >= MOST_LISTED) this.unlisted++;
    else this.listed.push({ file, row, column, value: value == null ? null : textOf(value), message });
  }

  /** By file, in the order first met, then by row. */
  sorted(): ImportProblem[] {
    const files = [...new Set(this.listed.map(({ file }) => file))];
    const sorted = this.listed.toSorted(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.row ?? 0) - (b.row ?? 0),
    );
    if (this.unlisted === 0) return sorted;
    const message = `${countOf(this.unlisted, "more is", "more are")} not listed.`;
    return [...sorted, { file: "", row: null, column: null, value: null, message }];
  }
}

function textOf(value: unknown): string {
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** What the readers and the merge have to say of an import. */
export class Findings {
  readonly problems: ProblemList;
  readonly warnings: ProblemList;
  readonly notes: string[];
  private readonly unreadableRows: Set<string>;

  constructor({ problems, warnings, notes }: ImportBatch) {
    this.problems = new ProblemList(problems);
    this.warnings = new ProblemList(warnings);
    this.notes = [...notes];
    this.unreadableRows = new Set(
      problems.flatMap(({ file, row }) => (row === null ? [] : `${row} ${file}`)),
    );
  }

  markUnreadable({ file, row }: Origin): void {
    this.unreadableRows.add(`${row} ${file}`);
  }

  /** A row with an unreadable cell lacks that field, and to say so again would only confuse. */
  isUnreadable({ file, row }: Origin): boolean {
    return this.unreadableRows.size > 0 && this.unreadableRows.has(`${row} ${file}`);
  }
}
