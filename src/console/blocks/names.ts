// A plan holds codes, and a feed's codes mean little to a planner, so today's names are shown where there are any.
import { useMemo } from "react";
import { useWholeList } from "../client/use-whole-list.js";
import { RouteNamesDocument, TerminusNamesDocument, type RouteNamesQuery } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";

export interface Names {
  place(code: string): string;
  /** Short enough for a bar. */
  route(code: string): string;
  routeColour(code: string): string;
}

/** A feed's route is named by its number and then its ends. */
const ROUTE_NUMBER = /^(?=\S*\d)\S{1,5}(?= |$)/;
/** Steps of the golden angle keep the hues of neighbouring routes far apart. */
const GOLDEN_ANGLE = 137.508;

const listOf = ({ network }: RouteNamesQuery): NonNullable<RouteNamesQuery["network"]>["list"] | undefined =>
  network?.list;

/** Null until both lists have come or failed. */
export function useNames(): Names | null {
  const { id } = useNetwork();
  const routes = useWholeList(RouteNamesDocument, id, listOf);
  const termini = useWholeList(TerminusNamesDocument, id, listOf);
  const names = useMemo((): Names => {
    const places = new Map(termini.data?.map(({ code, name }) => [code, name]));
    const numbers = new Map(routes.data?.map(({ code, name }) => [code, name?.match(ROUTE_NUMBER)?.[0]]));
    const ranks = new Map(routes.data?.map(({ code }, rank) => [code, rank]));
    return {
      place: (code) => places.get(code) ?? code,
      route: (code) => numbers.get(code) ?? code,
      routeColour(code) {
        const rank = ranks.get(code) ?? 0;
        return `oklch(${[0.86, 0.79, 0.83][rank % 3]} 0.085 ${(220 + rank * GOLDEN_ANGLE) % 360})`;
      },
    };
  }, [routes.data, termini.data]);
  return (routes.data ?? routes.error) && (termini.data ?? termini.error) ? names : null;
}
