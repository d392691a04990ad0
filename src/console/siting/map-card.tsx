import { useQuery } from "@apollo/client/react";
import { useMemo, useState, type ReactNode } from "react";
import { MapTilesDocument, type MapPartsFragment } from "../generated/api.js";
import { countOf } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Empty } from "../ui/empty.js";
import { Select, type Choices } from "../ui/field.js";
import { Toggle } from "../ui/toggle.js";
import { DepotMap } from "./depot-map.js";
import { isLocated } from "./map-layers.js";

export function MapCard({ map }: { map: MapPartsFragment }): ReactNode {
  const tiles = useQuery(MapTilesDocument).data?.mapTiles;
  const [isBaseline, setBaseline] = useState(false);
  const [depot, setDepot] = useState("");
  const links = useMemo(
    () => (isBaseline ? map.linksBefore : map.links).filter(({ depotCode }) => !depot || depotCode === depot),
    [map, isBaseline, depot],
  );
  const places = [...map.depots, ...map.termini];
  const unlocated = places.filter((place) => !isLocated(place)).length;
  if (unlocated === places.length) {
    return (
      <Card title="Dead runs">
        <Empty title="Nothing to map">
          Give the depots and termini a latitude and longitude, and solve again.
        </Empty>
      </Card>
    );
  }
  const depots: Choices = [["", "All"], ...map.depots.map(({ code }): Choices[number] => [code, code])];
  return (
    <Card
      title="Dead runs"
      note={unlocated > 0 && `${countOf(unlocated, "place")} with no position left out`}
      tools={
        <>
          <Select label="Depot" choices={depots} onChange={({ target }) => setDepot(target.value)} />
          {map.linksBefore.length > 0 && (
            <Toggle
              label="Show"
              choices={[
                [false, "Plan"],
                [true, "Baseline"],
              ]}
              value={isBaseline}
              onChange={setBaseline}
            />
          )}
        </>
      }
    >
      <DepotMap map={map} links={links} tilesUrl={tiles?.urlTemplate} />
      <ul className="legend">
        <li>
          <i className="key depot" /> Depot
        </li>
        <li>
          <i className="key terminus" /> Terminus
        </li>
        <li>
          <i className="key solid" /> Pull-outs and pull-ins; wider is more buses
        </li>
        {tiles?.credit && <li className="tools">{tiles.credit}</li>}
      </ul>
    </Card>
  );
}
