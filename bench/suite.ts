export interface BenchContext {
  /** The folder of real feeds and public instances, with its expected.json. */
  dataFolder: string | null;
  /** Run only the cases whose names contain this. */
  only: string | null;
  /** Prints rows as a Markdown table, with the first row's keys as headings. */
  table(title: string, rows: Record<string, string | number>[]): void;
  /** Prints whether a target was met. A miss fails the run. */
  target(description: string, met: boolean): void;
}

export interface Suite {
  description: string;
  /** It is skipped without `--data`. */
  needsData: boolean;
  run(context: BenchContext): Promise<void>;
}
