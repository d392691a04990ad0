import { control, map as createMap, tileLayer, type Map as LeafletMap } from "leaflet";
import { useEffect, useRef, type ReactNode } from "react";
import type { LinkPartsFragment, MapPartsFragment } from "../generated/api.js";
import { countOf } from "../text/numbers.js";
import { boundsOf, drawPlan } from "./map-layers.js";

interface DepotMapProps {
  map: MapPartsFragment;
  links: LinkPartsFragment[];
  tilesUrl: string | undefined;
}

export function DepotMap({ map, links, tilesUrl }: DepotMapProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const view = useRef<LeafletMap>(null);

  useEffect(() => {
    const created = createMap(frame.current!, {
      attributionControl: false,
      scrollWheelZoom: false,
      zoomSnap: 0.25,
      maxZoom: 18,
    });
    created.fitBounds(boundsOf(map), { padding: [32, 32], maxZoom: 15 });
    control.scale({ imperial: false }).addTo(created);
    view.current = created;
    return () => void created.remove();
    // A plan's places never change, and a refetch must not undo the planner's zoom.
  }, []);

  useEffect(() => {
    if (tilesUrl === undefined) return;
    // Public tile servers refuse a page that does not say where it is from.
    const tiles = tileLayer(tilesUrl, { referrerPolicy: "origin", opacity: 0.6 }).addTo(view.current!);
    return () => void tiles.remove();
  }, [tilesUrl]);

  useEffect(() => {
    const drawing = drawPlan(map, links).addTo(view.current!);
    return () => void drawing.remove();
  }, [map, links]);

  const shown = `${countOf(map.depots.length, "depot")} and ${countOf(map.termini.length, "terminus", "termini")}`;
  return (
    <div
      ref={frame}
      className="map"
      role="group"
      aria-label={`Map of ${shown}. Arrow keys pan; plus and minus zoom.`}
    />
  );
}
