import { useState, type ReactNode } from "react";
import type { NextPageFragment } from "../generated/api.js";
import { formatNumber } from "../text/numbers.js";

interface Paging {
  /** For a connection's arguments. */
  variables: { first: number; after: string | null };
  /** The end of each page before this one. */
  cursors: string[];
  setCursors(cursors: string[]): void;
}

export function usePaging(pageSize = 20): Paging {
  const [cursors, setCursors] = useState<string[]>([]);
  return { variables: { first: pageSize, after: cursors.at(-1) ?? null }, cursors, setCursors };
}

interface PagerProps {
  paging: Paging;
  page: { totalCount: number; pageInfo: NextPageFragment };
}

export function Pager({ paging, page: { totalCount, pageInfo } }: PagerProps): ReactNode {
  const { variables, cursors, setCursors } = paging;
  if (cursors.length === 0 && !pageInfo.hasNextPage) return null;
  const skipped = cursors.length * variables.first;
  const last = Math.min(skipped + variables.first, totalCount);
  // While the next page loads, `pageInfo` is still that of the one before.
  const next = pageInfo.hasNextPage && pageInfo.endCursor !== variables.after ? pageInfo.endCursor : null;
  return (
    <div className="row pager">
      <span className="muted" role="status">
        {formatNumber(skipped + 1)}–{formatNumber(last)} of {formatNumber(totalCount)}
      </span>
      <button aria-disabled={skipped === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
        Previous
      </button>
      <button aria-disabled={next === null} onClick={() => next && setCursors([...cursors, next])}>
        Next
      </button>
    </div>
  );
}
