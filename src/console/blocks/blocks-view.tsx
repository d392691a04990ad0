import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { useWholeList } from "../client/use-whole-list.js";
import { BlocksDocument, BlocksOverviewDocument, type BlocksQuery } from "../generated/api.js";
import { LoadTable } from "../siting/load-table.js";
import { formatMeasure } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { BlocksCard } from "./blocks-card.js";
import { BusesInUseCard } from "./buses-in-use-card.js";
import { useNames } from "./names.js";

type BlockPage = Extract<BlocksQuery["plan"], { blocks: unknown }>["blocks"];
const pageOf = ({ plan }: BlocksQuery): BlockPage | null => (plan && "blocks" in plan ? plan.blocks : null);

export function BlocksView({ id }: { id: string }): ReactNode {
  const overview = useQuery(BlocksOverviewDocument, { variables: { id } });
  const blocks = useWholeList(BlocksDocument, id, pageOf);
  const names = useNames();
  return (
    <>
      <Loaded query={names ? blocks : {}}>{(all) => <BlocksCard blocks={all} names={names!} />}</Loaded>
      <Loaded query={overview}>
        {({ plan }) =>
          plan &&
          "busesInUse" in plan && (
            <div className="halves">
              <BusesInUseCard steps={plan.busesInUse} />
              {plan.depots.length > 0 && (
                <Card title="Buses by depot" note="Against today's places">
                  <LoadTable
                    rows={plan.depots}
                    loadOf={({ depot, figures }) => ({
                      buses: figures.fleetSize,
                      places: depot?.capacity ?? null,
                    })}
                    columns={[
                      {
                        head: "Dead running",
                        numeric: true,
                        cell: ({ figures }) => formatMeasure(figures.deadKm, "km"),
                      },
                    ]}
                  />
                </Card>
              )}
            </div>
          )
        }
      </Loaded>
    </>
  );
}
