import {
  circleMarker,
  divIcon,
  latLngBounds,
  layerGroup,
  marker,
  polyline,
  type LatLngBounds,
  type LatLngTuple,
  type Layer,
} from "leaflet";
import type {
  LinkPartsFragment as Link,
  MapPartsFragment,
  PlacePartsFragment as Place,
} from "../generated/api.js";
import { countOf, formatMeasure } from "../text/numbers.js";
import { dotted } from "../text/words.js";

type Located = Place & { lat: number; lon: number };

/** Dark enough for white text, and apart for the colour-blind. */
const DEPOT_COLOURS = [
  "#0d6a73",
  "#c2571a",
  "#5b4bb7",
  "#a3306f",
  "#4d7a1f",
  "#1f66c1",
  "#8a6a00",
  "#525c66",
];
const WIDEST_LINE = 8;

export const isLocated = (place: Place): place is Located => place.lat !== null && place.lon !== null;
const pointOf = ({ lat, lon }: Located): LatLngTuple => [lat, lon];
const byCode = (places: Place[]): Map<string, Located> =>
  new Map(places.filter(isLocated).map((place) => [place.code, place]));

/** Leaflet takes a string for HTML, so users' text goes to it only inside an element. */
function textElement(text: string): HTMLElement {
  return Object.assign(document.createElement("span"), { textContent: text });
}

export function boundsOf({ depots, termini }: MapPartsFragment): LatLngBounds {
  return latLngBounds([...depots, ...termini].filter(isLocated).map(pointOf));
}

function depotMarker(depot: Located, colour: string, isUsed: boolean): Layer {
  const html = textElement(depot.code);
  html.style.setProperty("--colour", colour);
  const icon = divIcon({
    html,
    className: isUsed ? "depot-marker" : "depot-marker unused",
    iconSize: [0, 0],
  });
  return marker(pointOf(depot), { icon, keyboard: false }).bindTooltip(
    textElement(dotted(depot.code, depot.name)),
  );
}

function terminusMarker(terminus: Located): Layer {
  const look = { radius: 3.5, color: "#3d4852", weight: 1.5, fillColor: "#fff", fillOpacity: 1 };
  return circleMarker(pointOf(terminus), look).bindTooltip(textElement(terminus.name ?? terminus.code));
}

export function drawPlan(map: MapPartsFragment, links: Link[]): Layer {
  const [depots, termini] = [byCode(map.depots), byCode(map.termini)];
  const colours = new Map(
    map.depots.map(({ code }, index) => [code, DEPOT_COLOURS[index % DEPOT_COLOURS.length]]),
  );
  const runsOf = ({ pullOuts, pullIns }: Link): number => pullOuts + pullIns;
  const mostRuns = Math.max(10, ...[...map.links, ...map.linksBefore].map(runsOf));
  const used = new Set(links.map(({ depotCode }) => depotCode));

  function line(link: Link): Layer[] {
    const [depot, terminus] = [depots.get(link.depotCode), termini.get(link.terminusCode)];
    if (!depot || !terminus) return [];
    const weight = 1 + ((WIDEST_LINE - 1) * runsOf(link)) / mostRuns;
    const text = dotted(
      `${depot.code} – ${terminus.name ?? terminus.code}`,
      countOf(link.pullOuts, "pull-out"),
      countOf(link.pullIns, "pull-in"),
      formatMeasure(link.deadKm, "km"),
    );
    const drawn = polyline([depot, terminus].map(pointOf), {
      color: colours.get(depot.code),
      weight,
      opacity: 0.65,
    });
    return [drawn.bindTooltip(textElement(text), { sticky: true })];
  }

  return layerGroup([
    ...links.flatMap(line),
    ...[...termini.values()].map(terminusMarker),
    ...[...depots.values()].map((depot) =>
      depotMarker(depot, colours.get(depot.code)!, used.has(depot.code)),
    ),
  ]);
}
