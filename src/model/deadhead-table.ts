import type { Deadhead, Depot, NetworkSettings, Place, Terminus } from "./network.js";
import { METRES_PER_KM, SECONDS_PER_HOUR, roundUp, type Metres, type Seconds } from "./units.js";

const EARTH_RADIUS_METRES = 6_371_008.8;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** The part of a network that decides its empty runs. */
export interface Geography {
  settings: NetworkSettings;
  termini: Terminus[];
  depots: Depot[];
  deadheads: Deadhead[];
}

export interface Run {
  metres: Metres;
  /** Outside any traffic period. */
  seconds: Seconds;
  /** Worked out from coordinates, for want of an entry. */
  estimated: boolean;
}

const NO_RUN: Run = { metres: 0, seconds: 0, estimated: false };

export function greatCircleMetres(fromLat: number, fromLon: number, toLat: number, toLon: number): number {
  const north = Math.sin(((toLat - fromLat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((toLon - fromLon) * RADIANS_PER_DEGREE) / 2);
  const narrowing = Math.cos(fromLat * RADIANS_PER_DEGREE) * Math.cos(toLat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
}

/** The depots, each with the coordinates of the terminus where it lies, if that has any. */
export function locatedDepots({ depots, termini }: Pick<Geography, "depots" | "termini">): Depot[] {
  const sites = new Map<string | null, Place>(termini.map((terminus) => [terminus.code, terminus]));
  return depots.map((depot) => {
    const site = sites.get(depot.terminus);
    return site === undefined || site.lat === null ? depot : { ...depot, lat: site.lat, lon: site.lon };
  });
}

/** What the network says of the empty run between any two of its places. */
export class DeadheadTable {
  private readonly settings: NetworkSettings;
  private readonly places = new Map<string, Place>();
  private readonly depotSites = new Map<string, string>();
  private readonly entries = new Map<string, Map<string, Deadhead>>();

  constructor({ settings, termini, depots, deadheads }: Geography) {
    this.settings = settings;
    for (const terminus of termini) this.places.set(terminus.code, terminus);
    for (const depot of locatedDepots({ depots, termini })) {
      if (depot.terminus !== null) this.depotSites.set(depot.code, depot.terminus);
      this.places.set(depot.code, depot);
    }
    for (const deadhead of deadheads) {
      let row = this.entries.get(deadhead.from);
      if (row === undefined) this.entries.set(deadhead.from, (row = new Map<string, Deadhead>()));
      row.set(deadhead.to, deadhead);
    }
  }

  /** The places' own entry, else that of the terminus where a depot lies, else an estimate. Null is impossible. */
  between(from: string, to: string): Run | null {
    if (from === to) return NO_RUN;
    const fromSite = this.depotSites.get(from) ?? from;
    const toSite = this.depotSites.get(to) ?? to;
    const entry = this.entry(from, to);
    if (entry !== undefined) return this.complete(entry);
    if (fromSite === toSite) return NO_RUN;
    const siteEntry = fromSite === from && toSite === to ? undefined : this.entry(fromSite, toSite);
    return siteEntry === undefined ? this.estimate(from, to) : this.complete(siteEntry);
  }

  private entry(from: string, to: string): Deadhead | undefined {
    return this.entries.get(from)?.get(to) ?? this.entries.get(to)?.get(from);
  }

  private complete({ metres, seconds }: Deadhead): Run {
    const metresPerHour = this.settings.deadheadSpeedKmh * METRES_PER_KM;
    const distance = metres ?? Math.round(((seconds ?? 0) * metresPerHour) / SECONDS_PER_HOUR);
    return { metres: distance, seconds: seconds ?? this.secondsFor(distance), estimated: false };
  }

  private estimate(fromCode: string, toCode: string): Run | null {
    const from = this.places.get(fromCode);
    const to = this.places.get(toCode);
    if (from?.lat == null || from.lon === null || to?.lat == null || to.lon === null) return null;
    const metres = Math.round(
      this.settings.detourFactor * greatCircleMetres(from.lat, from.lon, to.lat, to.lon),
    );
    return { metres, seconds: this.secondsFor(metres), estimated: true };
  }

  private secondsFor(metres: Metres): Seconds {
    return roundUp((metres * SECONDS_PER_HOUR) / (this.settings.deadheadSpeedKmh * METRES_PER_KM));
  }
}
