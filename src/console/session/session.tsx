import { ApolloProvider, useQuery } from "@apollo/client/react";
import { useMemo, type ReactNode } from "react";
import { createClient } from "../client/create-client.js";
import { useKey } from "../client/key.js";
import { Refusal } from "../client/requests.js";
import { ViewerDocument } from "../generated/api.js";
import { Loaded } from "../ui/loaded.js";
import { isKeyShaped, SignIn } from "./sign-in.js";
import { ViewerContext } from "./viewer.js";

/** Shows its children to someone whose key the server accepts, and the sign-in form to anyone else. */
export function Session({ children }: { children: ReactNode }): ReactNode {
  const key = useKey();
  const client = useMemo(() => (key !== null && isKeyShaped(key) ? createClient(key) : null), [key]);
  if (client === null) return <SignIn refusal={key && "That is not a key. Copy it again, whole."} />;
  return (
    <ApolloProvider key={key} client={client}>
      <Identified>{children}</Identified>
    </ApolloProvider>
  );
}

function Identified({ children }: { children: ReactNode }): ReactNode {
  const query = useQuery(ViewerDocument);
  const { error } = query;
  if (error instanceof Refusal && error.status === 401) return <SignIn refusal={error.message} />;
  return (
    <Loaded query={query}>{({ viewer }) => <ViewerContext value={viewer}>{children}</ViewerContext>}</Loaded>
  );
}
