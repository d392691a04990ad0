import { useMemo, useState, type ReactNode } from "react";
import type { ChartBlockFragment as Block } from "../generated/api.js";
import { countOf, formatNumber } from "../text/numbers.js";
import { HOUR } from "../text/times.js";
import { Card } from "../ui/card.js";
import { Empty } from "../ui/empty.js";
import { Select, type Choices } from "../ui/field.js";
import type { Span } from "../ui/scale.js";
import { Toggle } from "../ui/toggle.js";
import { BlockDialog } from "./block-dialog.js";
import { Gantt } from "./gantt.js";
import type { Names } from "./names.js";

const ZOOMS: [number, string][] = [
  [1, "Day"],
  [2, "2×"],
  [4, "4×"],
];

function choicesOf(codes: (string | null)[], all: string, nameOf = (code: string) => code): Choices {
  const choices: Choices = [...new Set(codes)]
    .filter((code) => code !== null)
    .map((code) => [code, nameOf(code)]);
  // Two routes may share a number, as a bus and a trolleybus do.
  const isShared = (name: string): boolean => choices.filter(([, other]) => other === name).length > 1;
  const distinct: Choices = choices.map(([code, name]) => [
    code,
    isShared(name) ? `${name} (${code})` : name,
  ]);
  return [["", all], ...distinct.sort(([, a], [, b]) => a.localeCompare(b, "en", { numeric: true }))];
}

/** In whole hours, and the same under every filter. */
function dayOf(blocks: Block[]): Span {
  const working = blocks.filter(({ trips }) => trips.length > 0);
  const first = Math.min(...working.map(({ startSeconds }) => startSeconds));
  const last = Math.max(...working.map(({ endSeconds }) => endSeconds));
  return working.length === 0
    ? [0, 24 * HOUR]
    : [Math.floor(first / HOUR) * HOUR, (Math.floor(last / HOUR) + 1) * HOUR];
}

export function BlocksCard({ blocks, names }: { blocks: Block[]; names: Names }): ReactNode {
  const [depot, setDepot] = useState("");
  const [route, setRoute] = useState("");
  const [zoom, setZoom] = useState(1);
  const [opened, setOpened] = useState<Block | null>(null);
  const { depots, routes, day } = useMemo(
    () => ({
      depots: choicesOf(
        blocks.map(({ depotCode }) => depotCode),
        "All",
      ),
      routes: choicesOf(
        blocks.flatMap(({ trips }) => trips.map(({ routeCode }) => routeCode)),
        "All",
        names.route,
      ),
      day: dayOf(blocks),
    }),
    [blocks, names],
  );
  const shown = blocks.filter(
    ({ depotCode, trips }) =>
      (!depot || depotCode === depot) && (!route || trips.some(({ routeCode }) => routeCode === route)),
  );
  return (
    <Card
      title="Blocks"
      note={(depot || route ? `${formatNumber(shown.length)} of ` : "") + countOf(blocks.length, "block")}
      tools={
        <>
          {depots.length > 1 && (
            <Select label="Depot" choices={depots} onChange={({ target }) => setDepot(target.value)} />
          )}
          {routes.length > 1 && (
            <Select label="Route" choices={routes} onChange={({ target }) => setRoute(target.value)} />
          )}
          <Toggle label="Zoom" choices={ZOOMS} value={zoom} onChange={setZoom} />
        </>
      }
    >
      {shown.length === 0 ? (
        <Empty title="No block matches">Choose another depot or route.</Empty>
      ) : (
        <Gantt key={`${depot} ${route}`} blocks={shown} {...{ names, day, zoom, route }} onOpen={setOpened} />
      )}
      {opened && <BlockDialog block={opened} names={names} onClose={() => setOpened(null)} />}
    </Card>
  );
}
