// What a map of a plan needs, from the plan's own inputs.
import { DeadheadTable, type Geography } from "../../../model/deadhead-table.js";
import type { ExpansionFlow } from "../../../model/expansion.js";
import type { Place } from "../../../model/network.js";
import { toKm } from "../../../model/units.js";

type Sending = Omit<ExpansionFlow, "busType">;

/** The empty running between one depot and one terminus. */
export interface DepotLink {
  depotCode: string;
  terminusCode: string;
  pullOuts: number;
  pullIns: number;
  deadKm: number;
}

export interface DepotMap {
  depots: Place[];
  termini: Place[];
  links: DepotLink[];
  linksBefore: DepotLink[];
}

export function drawDepotMap(geography: Geography, planned: Sending[], before: Sending[]): DepotMap {
  const termini = new Map<string | null, Place>(geography.termini.map((place) => [place.code, place]));
  const depots = geography.depots.map((depot) => {
    const site = termini.get(depot.terminus);
    const { lat, lon } = site?.lat == null ? depot : site;
    return { code: depot.code, name: depot.name, lat, lon };
  });
  const runs = new DeadheadTable(geography);
  return {
    depots,
    termini: geography.termini,
    links: linksOf(runs, planned),
    linksBefore: linksOf(runs, before),
  };
}

function linksOf(runs: DeadheadTable, sendings: Sending[]): DepotLink[] {
  const links = new Map<string, Omit<DepotLink, "deadKm">>();
  const linkOf = (depotCode: string, terminusCode: string): Omit<DepotLink, "deadKm"> => {
    const key = JSON.stringify([depotCode, terminusCode]);
    if (!links.has(key)) links.set(key, { depotCode, terminusCode, pullOuts: 0, pullIns: 0 });
    return links.get(key)!;
  };
  for (const { depot, from, to, buses } of sendings) {
    linkOf(depot, from).pullOuts += buses;
    linkOf(depot, to).pullIns += buses;
  }
  return [...links.values()].map((link) => {
    const out = runs.between(link.depotCode, link.terminusCode)?.metres ?? 0;
    const back = runs.between(link.terminusCode, link.depotCode)?.metres ?? 0;
    return { ...link, deadKm: toKm(link.pullOuts * out + link.pullIns * back) };
  });
}
