import type { ReactNode } from "react";
import { NewNetworkPage } from "../imports/import-pages.js";
import { NetworksPage } from "../networks/networks-page.js";
import { useAddress } from "./address.js";
import { NetworkPages } from "./network-pages.js";
import { NotFoundPage } from "./not-found-page.js";
import { TopBar } from "./top-bar.js";

export function Pages(): ReactNode {
  const [page, id, ...rest] = useAddress();
  if (page === "networks" && id) return <NetworkPages key={id} id={id} address={rest} />;
  return (
    <>
      <TopBar />
      {!page ? <NetworksPage /> : page === "import" ? <NewNetworkPage /> : <NotFoundPage what="page" />}
    </>
  );
}
