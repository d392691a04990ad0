import type { Timelines } from "./timelines.js";

/** Waiting is free, so the potentials only fall along a line, and they do so in few steps. */
export class PotentialSteps {
  /** By line, with one more entry to end the last. */
  readonly first: Int32Array;
  /** By step: the times of its first and last event. */
  readonly from: Int32Array;
  readonly until: Int32Array;
  readonly potential: Float64Array;

  constructor(
    private readonly lines: Timelines,
    private readonly firstNode: number,
  ) {
    this.first = new Int32Array(lines.lineCount + 1);
    this.from = new Int32Array(lines.eventCount);
    this.until = new Int32Array(lines.eventCount);
    this.potential = new Float64Array(lines.eventCount);
  }

  read(potentials: Readonly<Float64Array>): void {
    for (let line = 0; line < this.lines.lineCount; line++) this.readLine(line, potentials);
  }

  private readLine(line: number, potentials: Readonly<Float64Array>): void {
    const { firstEvent, time } = this.lines;
    const { firstNode } = this;
    const end = firstEvent[line + 1];
    let step = this.first[line];
    for (let event = firstEvent[line]; event < end; step++) {
      const potential = potentials[firstNode + event];
      this.potential[step] = potential;
      this.from[step] = time[event];
      while (event < end && potentials[firstNode + event] === potential) event++;
      this.until[step] = time[event - 1];
    }
    this.first[line + 1] = step;
  }
}
