// A page's address is the part after "#", so the server needs no routes for it, and links are plain links.
import { useSyncExternalStore } from "react";

function onAddressChange(notify: () => void): () => void {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}

/** "#/networks/1" gives ["networks", "1"]. */
export function useAddress(): string[] {
  return useSyncExternalStore(onAddressChange, () => location.hash)
    .slice(1)
    .split("/")
    .filter(Boolean);
}
