// Which controls to show. The server decides what is allowed.
import { createContext, use } from "react";
import type { ViewerQuery } from "../generated/api.js";

type Viewer = ViewerQuery["viewer"];

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  return use(ViewerContext)!;
}

/** Whether they may import, solve and publish in a network or, for null, in every network. */
export function mayPlan({ grants }: Viewer, networkId: string | null): boolean {
  return grants.some(
    ({ role, network }) => (role === "PLANNER" || role === "ADMIN") && (!network || network.id === networkId),
  );
}

export function managesDepot({ grants }: Viewer, depotId: string): boolean {
  return grants.some(({ depot }) => depot?.id === depotId);
}
