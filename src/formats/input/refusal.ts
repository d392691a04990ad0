import { describeProblem, type ImportProblem } from "../../model/import-batch.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";

const LONGEST_QUOTED = 60;

/** Where in the inputs something stands. */
export type Position = Pick<ImportProblem, "file"> & Partial<Omit<ImportProblem, "message">>;

export function problemAt({ file, row, column, value }: Position, message: string): ImportProblem {
  return {
    file,
    row: row ?? null,
    column: column ?? null,
    value: value == null ? null : shorten(value),
    message,
  };
}

/** The error that ends the reading of a file. */
export function refusal(position: Position, message: string): UserError {
  const problem = problemAt(position, message);
  return new UserError("INVALID", describeProblem(problem), { problems: [problem] });
}

export function tooLarge(file: string, limit: number, unit: string, remedy: string): UserError {
  const amount = unit.startsWith("MB") ? formatNumber(limit / 1e6, 6) : formatNumber(limit);
  return refusal({ file }, `It is over the limit of ${amount} ${unit}. ${remedy}`);
}

export function quote(value: string): string {
  return `"${shorten(value)}"`;
}

function shorten(value: string): string {
  return value.length > LONGEST_QUOTED ? `${value.slice(0, LONGEST_QUOTED)}…` : value;
}
