import type { ArcNetwork } from "./arc-network.js";

/** Which groups may still run each trip of a network. At first all may. */
export class GroupChoices {
  private readonly barred: Uint8Array;

  constructor(private readonly network: ArcNetwork) {
    // The two depot ends have rows too, which stay open.
    this.barred = new Uint8Array((network.tripCount + 2) * network.groupCount);
  }

  fix(trip: number, group: number): void {
    const { groupCount } = this.network;
    this.barred.fill(1, trip * groupCount, (trip + 1) * groupCount);
    this.allow(trip, group);
  }

  allow(trip: number, group: number): void {
    this.barred[trip * this.network.groupCount + group] = 0;
  }

  bar(trip: number, group: number): void {
    this.barred[trip * this.network.groupCount + group] = 1;
  }

  remainingArcs(): ArcNetwork {
    const { barred, network } = this;
    const { tail, head, group, groupCount } = network;
    return network.filter(
      (arc) =>
        barred[tail[arc] * groupCount + group[arc]] + barred[head[arc] * groupCount + group[arc]] === 0,
    );
  }
}
