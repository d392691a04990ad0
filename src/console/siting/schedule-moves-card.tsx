import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { AllocationMovesDocument } from "../generated/api.js";
import { formatChange, formatMeasure } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Table } from "../ui/table.js";

function changeOf({
  deadKm,
  previousDeadKm,
}: {
  deadKm: number | null;
  previousDeadKm: number | null;
}): string {
  return formatChange(deadKm === null || previousDeadKm === null ? null : deadKm - previousDeadKm, "km");
}

export function ScheduleMovesCard({ id }: { id: string }): ReactNode {
  const paging = usePaging(10);
  const query = useQuery(AllocationMovesDocument, { variables: { id, ...paging.variables } });
  const title = "Schedules that move";
  return (
    <Card title={title}>
      <Loaded query={query}>
        {({ plan }) =>
          plan && "moves" in plan && plan.moves.totalCount > 0 ? (
            <>
              <Table
                label={title}
                rows={plan.moves.nodes}
                columns={[
                  { head: "Schedule", cell: ({ scheduleCode }) => <strong>{scheduleCode}</strong> },
                  { head: "Starts at", cell: ({ from, fromCode }) => from?.name ?? fromCode },
                  { head: "Ends at", cell: ({ to, toCode }) => to?.name ?? toCode },
                  {
                    head: "Depot",
                    cell: (move) => `${move.previousDepotCode ?? "none"} → ${move.depotCode}`,
                  },
                  { head: "Dead running", numeric: true, cell: ({ deadKm }) => formatMeasure(deadKm, "km") },
                  { head: "Change", numeric: true, cell: changeOf },
                ]}
              />
              <Pager paging={paging} page={plan.moves} />
            </>
          ) : (
            <p className="muted">No schedule leaves its depot.</p>
          )
        }
      </Loaded>
    </Card>
  );
}
