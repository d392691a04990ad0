import { describeProblem } from "../model/import-batch.js";
import { UserError } from "../model/user-error.js";
import { formatNumber } from "../model/wording.js";
import { printErrorLines } from "./text-table.js";

const EXIT_BAD_INPUT = 1;
export const EXIT_NO_PLAN = 2;
export const EXIT_FAULT = 3;
const MOST_LINES = 50;

/** The first lines of a long list, indented, and how many are left out. */
export function firstLines(lines: string[], most = MOST_LINES): string[] {
  const more = lines.length > most ? [`… and ${formatNumber(lines.length - most)} more`] : [];
  return [...lines.slice(0, most), ...more].map((line) => `  ${line}`);
}

/** Says why a command failed, and sets its exit status. */
export function reportFailure(error: unknown): void {
  if (!(error instanceof UserError)) {
    console.error(error);
    process.exitCode = EXIT_FAULT;
    return;
  }
  const { problems = [], violations = [] } = error.detail;
  const details = [...problems.map(describeProblem), ...violations.map(({ message }) => message)];
  const unsaid = details.filter((line) => !error.message.includes(line));
  printErrorLines([...error.message.split("\n"), ...firstLines(unsaid)]);
  process.exitCode = EXIT_BAD_INPUT;
}
