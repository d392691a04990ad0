import type { Trip } from "../../model/network.js";
import type { Seconds } from "../../model/units.js";

/** How many of a shift's trips one bus type must run. */
export interface TypeQuota {
  busType: string;
  trips: number;
}

interface Bus {
  busType: string;
  terminus: string;
  freeSeconds: Seconds;
}

/** One route's buses through the day. Following them keeps a type on the trips that its buses can reach. */
export class RouteFleet {
  readonly buses: Bus[] = [];

  /**
   * Gives each of a shift's trips a bus type. The type furthest behind its even share goes next, unless it would
   * need another bus while one of a type that is less than a trip ahead is waiting.
   */
  run(trips: Trip[], quotas: TypeQuota[]): string[] {
    const tallies = quotas.map((quota) => ({ ...quota, used: 0 }));
    return trips.map((trip, index) => {
      const choices = tallies
        .filter(({ used, trips: quota }) => used < quota)
        .map((tally) => ({
          tally,
          behind: (tally.trips * (index + 1)) / trips.length - tally.used,
          bus: this.waitingFor(trip, tally.busType),
        }))
        .sort((a, b) => b.behind - a.behind);
      const { tally, bus } =
        choices.find(({ bus, behind }) => bus !== undefined && behind > -1) ?? choices[0];
      const after = { busType: tally.busType, terminus: trip.to, freeSeconds: trip.arrivesSeconds };
      if (bus === undefined) this.buses.push(after);
      else Object.assign(bus, after);
      tally.used++;
      return tally.busType;
    });
  }

  private waitingFor({ from, departsSeconds }: Trip, busType: string): Bus | undefined {
    return this.buses.find(
      (bus) => bus.busType === busType && bus.terminus === from && bus.freeSeconds <= departsSeconds,
    );
  }
}
