// A spreadsheet runs a CSV cell that starts with one of these signs, unless an apostrophe comes first.
// Text that already has such apostrophes gains one more, so that guarding can always be undone.

export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
}
