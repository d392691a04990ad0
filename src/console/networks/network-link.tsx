import type { ComponentProps, ReactNode } from "react";
import { useNetwork } from "./open-network.js";

export function addressIn(networkId: string, page = "/"): string {
  return `#/networks/${networkId}${page}`;
}

/** A link to a page of the open network. */
export function NetworkLink({ page, ...anchor }: ComponentProps<"a"> & { page: string }): ReactNode {
  return <a href={addressIn(useNetwork().id, page)} {...anchor} />;
}
