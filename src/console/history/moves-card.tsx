import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { MovesDocument } from "../generated/api.js";
import { wordsOf } from "../text/words.js";
import { Card } from "../ui/card.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Table } from "../ui/table.js";

interface MovesProps {
  id: string;
  withId?: string;
  before: string;
  after: string;
}

export function MovesCard({ id, withId, before, after }: MovesProps): ReactNode {
  const paging = usePaging(15);
  const query = useQuery(MovesDocument, { variables: { id, withId, ...paging.variables } });
  return (
    <Card title="What moved">
      <Loaded query={query}>
        {({ planComparison: { moves } }) =>
          moves.totalCount === 0 ? (
            <Empty title="Nothing moved" />
          ) : (
            <>
              <Table
                label="What moved"
                rows={moves.nodes}
                columns={[
                  { head: wordsOf(moves.nodes[0].subject.type), cell: ({ subject }) => subject.code },
                  { head: "What", cell: ({ aspect }) => (aspect === "follows" ? "follows trip" : aspect) },
                  { head: before, cell: (move) => move.before ?? "–" },
                  { head: after, cell: (move) => move.after ?? "–" },
                ]}
              />
              <Pager paging={paging} page={moves} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
