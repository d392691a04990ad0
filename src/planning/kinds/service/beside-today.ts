import { baselineService } from "../../../check/service/baseline.js";
import { checkService } from "../../../check/service/check-service.js";
import type { ServiceFigures, ServiceWork } from "../../../model/service.js";
import type { CheckedSolution } from "../plan-kind.js";
import { showService, type ShownService } from "./figures.js";
import type { ServiceTypes } from "./types.js";

/** A plan's figures for a route, a shift or both, beside those of today's buses. */
export interface ServicePart {
  route?: string;
  shift?: string;
  figures: ShownService;
  baseline: ShownService | null;
}

/** Both lists are the checker's, on the same inputs, so they run in step. */
export function pairParts(
  planned: (ServiceWork & { route?: string; shift?: string })[],
  today: ServiceWork[] | undefined,
): ServicePart[] {
  return planned.map((work, index) => ({
    route: work.route,
    shift: work.shift,
    figures: showService(work),
    baseline: today === undefined ? null : showService(today[index]),
  }));
}

type ServiceParts = Record<"shifts" | "routes" | "cells", ServicePart[]>;

export function partsBesideToday({
  inputs,
  options,
  verdict: { figures },
}: CheckedSolution<ServiceTypes>): ServiceParts {
  const solution = baselineService(inputs);
  const today: ServiceFigures | null = solution && checkService(inputs, options, solution).figures;
  return {
    shifts: pairParts(figures.shifts, today?.shifts),
    routes: pairParts(figures.routes, today?.routes),
    cells: pairParts(figures.cells, today?.cells),
  };
}
