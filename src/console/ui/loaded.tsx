import type { ReactNode } from "react";
import { Notice } from "./notice.js";

interface LoadedProps<Data> {
  query: { data?: Data; previousData?: Data; error?: { message: string }; refetch?(): unknown };
  children(data: Data): ReactNode;
}

/** A query's loading and error states. What was shown stays while the next answer is on its way, or if that fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  const data = query.data ?? query.previousData;
  // A second failure arrives as `query.error` again.
  const retry = (): void => void Promise.resolve(query.refetch?.()).catch(() => {});
  return (
    <>
      {query.error && (
        <div className="failure">
          <Notice tone="bad">
            <p>{query.error.message}</p>
            {query.refetch && <button onClick={retry}>Try again</button>}
          </Notice>
        </div>
      )}
      {data !== undefined ? children(data) : !query.error && <Loading />}
    </>
  );
}

export function Loading({ children = "Loading…" }: { children?: string }): ReactNode {
  return (
    <p className="loading muted" role="status">
      {children}
    </p>
  );
}
