/** The moment at which a search must stop. */
export class Deadline {
  private readonly endsAtMs: number;

  /** `nowMs` is the wall clock unless an experiment supplies another, such as CPU time. */
  constructor(
    seconds: number,
    private readonly nowMs: () => number = () => performance.now(),
  ) {
    this.endsAtMs = nowMs() + seconds * 1000;
  }

  get remainingSeconds(): number {
    const nowMs = this.nowMs();
    return nowMs >= this.endsAtMs ? 0 : (this.endsAtMs - nowMs) / 1000;
  }

  get passed(): boolean {
    return this.nowMs() >= this.endsAtMs;
  }

  /** An earlier deadline, after this share of the time that remains. */
  share(fraction: number): Deadline {
    return new Deadline(this.remainingSeconds * fraction, this.nowMs);
  }

  /**
   * A deadline that passes with this one, or once it has been read so many times. It limits a search by work in
   * place of time, so that the search ends in the same state on every machine.
   */
  withinReadings(readings: number): Deadline {
    let count = 0;
    return new Deadline(readings / 1000, () => (this.passed ? Infinity : count++));
  }
}
