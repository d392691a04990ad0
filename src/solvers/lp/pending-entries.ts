import type { SparseMatrix } from "highs";

/** Coefficients that wait to be passed to HiGHS, by new row (`csr`) or by new column (`csc`). */
export class PendingEntries {
  private lines: number[] = [];
  private positions: number[] = [];
  private values: number[] = [];

  constructor(private readonly format: "csr" | "csc") {}

  add(line: number, position: number, value: number): void {
    this.lines.push(line);
    this.positions.push(position);
    this.values.push(value);
  }

  /** Empties the buffer into a matrix. HiGHS refuses a repeated entry, so repeats are summed. */
  take(lineCount: number, positionCount: number): SparseMatrix {
    const { order, ends } = this.sortByLine(lineCount);
    const starts = new Int32Array(lineCount + 1);
    const indices = new Int32Array(order.length);
    const values = new Float64Array(order.length);
    const slotOf = new Int32Array(positionCount).fill(-1);
    let size = 0;
    for (let line = 0, next = 0; line < lineCount; line++) {
      for (; next < ends[line]; next++) {
        const position = this.positions[order[next]];
        if (slotOf[position] < starts[line]) indices[(slotOf[position] = size++)] = position;
        values[slotOf[position]] += this.values[order[next]];
      }
      starts[line + 1] = size;
    }
    [this.lines, this.positions, this.values] = [[], [], []];
    const [numRows, numCols] =
      this.format === "csr" ? [lineCount, positionCount] : [positionCount, lineCount];
    const entries = { starts, indices: indices.slice(0, size), values: values.slice(0, size) };
    return { format: this.format, numRows, numCols, ...entries };
  }

  private sortByLine(lineCount: number): { order: Int32Array; ends: Int32Array } {
    const ends = new Int32Array(lineCount + 1);
    for (const line of this.lines) ends[line + 1]++;
    for (let line = 0; line < lineCount; line++) ends[line + 1] += ends[line];
    const order = new Int32Array(this.lines.length);
    this.lines.forEach((line, entry) => (order[ends[line]++] = entry));
    return { order, ends };
  }
}
