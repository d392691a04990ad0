import { countOf } from "../model/wording.js";
import type { Comparison, Move } from "../planning/plans/compare-plans.js";
import type { InputChange } from "../planning/plans/input-changes.js";
import { planHeadJson } from "../planning/plans/plan-json.js";
import { firstLines } from "./failure.js";
import { printJson, printLines, printTable } from "./text-table.js";

const LINES_SHOWN = 15;

const change = (before: string | null, after: string | null): string =>
  `${before ?? "none"} → ${after ?? "none"}`;

function describeMove({ subject, aspect, before, after }: Move): string {
  return `${subject.type.toLowerCase().replace("_", " ")} ${subject.code}, ${aspect}: ${change(before, after)}`;
}

function describeInputChange({ part, code, change: how, fields }: InputChange): string {
  const detail = fields.map(({ name, before, after }) => `${name} ${change(before, after)}`).join(", ");
  return `${`${part} ${code}`.trim()}: ${detail || how.toLowerCase()}`;
}

export function printComparison(comparison: Comparison, asJson?: boolean): void {
  const { before, after, figures, moves, inputChanges } = comparison;
  if (asJson)
    return printJson({ ...comparison, before: before && planHeadJson(before), after: planHeadJson(after) });
  printTable(
    [
      "",
      before === null ? "Baseline" : `Version ${before.version}`,
      `Version ${after.version}`,
      "Difference",
      "",
    ],
    figures.map((figure) => [figure.label, figure.before, figure.after, figure.difference, figure.unit]),
  );
  const section = (lines: string[], noun: string, none: string): string[] =>
    lines.length === 0
      ? ["", none]
      : ["", `${countOf(lines.length, noun)}:`, ...firstLines(lines, LINES_SHOWN)];
  printLines([
    ...section(moves.map(describeMove), "move", "Nothing moved."),
    ...(before === null
      ? []
      : section(
          inputChanges.map(describeInputChange),
          "changed input",
          "The inputs and options are the same.",
        )),
  ]);
}
