import { createContext, use } from "react";
import type { OpenNetworkQuery } from "../generated/api.js";

type OpenNetwork = NonNullable<OpenNetworkQuery["network"]> & { mayPlan: boolean };

export const NetworkContext = createContext<OpenNetwork | null>(null);

/** The network whose pages are shown. */
export function useNetwork(): OpenNetwork {
  return use(NetworkContext)!;
}
