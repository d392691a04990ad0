// The key that signs in. GraphiQL and the console's other tabs share it.
import { useSyncExternalStore } from "react";

const ITEM = "blockyard.key";

export function readKey(): string | null {
  return localStorage.getItem(ITEM) || null;
}

export function storeKey(key: string | null): void {
  if (key === null) localStorage.removeItem(ITEM);
  else localStorage.setItem(ITEM, key);
  // The browser itself tells only the other tabs.
  dispatchEvent(new Event("storage"));
}

/** A sign-in link's key must not stay in the address, from where it would be bookmarked and shared. */
export function takeKeyFromAddress(): void {
  if (!location.hash.startsWith("#key=")) return;
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  location.replace("#/");
  storeKey(key);
}

function onKeyChange(notify: () => void): () => void {
  addEventListener("storage", notify);
  return () => removeEventListener("storage", notify);
}

export function useKey(): string | null {
  return useSyncExternalStore(onKeyChange, readKey);
}
