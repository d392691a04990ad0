import type { TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useState } from "react";
import type { NextPageFragment } from "../generated/api.js";

interface WholeList<Item> {
  data?: Item[];
  error?: Error;
  refetch(): void;
}

/** Every page of one object's connection. The query takes `$id` and `$after`; `pageOf` must be a stable function. */
export function useWholeList<Data, Item>(
  query: TypedDocumentNode<Data, { id: string; after?: string | null }>,
  id: string,
  pageOf: (data: Data) => { nodes: Item[]; pageInfo: NextPageFragment } | null | undefined,
): WholeList<Item> {
  const client = useApolloClient();
  const [result, setResult] = useState<{ data?: Item[]; error?: Error }>({});
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    let wanted = true;
    async function load(): Promise<Item[]> {
      const items: Item[] = [];
      let after: string | null = null;
      do {
        const { data } = await client.query({ query, variables: { id, after } });
        const page = pageOf(data as Data);
        items.push(...(page?.nodes ?? []));
        after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
      } while (wanted && after !== null);
      return items;
    }
    load().then(
      (data) => wanted && setResult({ data }),
      (error: Error) => wanted && setResult({ error }),
    );
    return () => void (wanted = false);
  }, [client, query, id, pageOf, attempt]);

  return { ...result, refetch: () => setAttempt((count) => count + 1) };
}
