import { useSubscription } from "@apollo/client/react";
import { useRef } from "react";
import { refresh } from "../client/create-client.js";
import { NetworkChangedDocument } from "../generated/api.js";

/** A script that edits row by row must not cause a refresh for each. */
const GATHER_MS = 1000;

/** Refreshes the screen when anyone changes the network or publishes in it. */
export function useLiveUpdates(networkId: string | undefined): void {
  const isDue = useRef(false);
  useSubscription(NetworkChangedDocument, {
    variables: { id: networkId ?? "" },
    skip: networkId === undefined,
    fetchPolicy: "no-cache",
    ignoreResults: true,
    onData({ client }) {
      if (isDue.current) return;
      isDue.current = true;
      setTimeout(() => {
        isDue.current = false;
        void refresh(client);
      }, GATHER_MS);
    },
  });
}
