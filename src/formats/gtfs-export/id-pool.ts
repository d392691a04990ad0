/** The ids of one kind that a feed uses. */
export class IdPool {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  reserve(id: string): void {
    this.taken.add(id);
  }

  /** The wanted id or, if that is taken, the same with a number after it. */
  take(wanted: string): string {
    let id = wanted;
    for (let number = 2; this.taken.has(id); number++) id = `${wanted}_${number}`;
    this.taken.add(id);
    return id;
  }
}
