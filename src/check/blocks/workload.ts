import type { Workload } from "../../model/blocks-figures.js";

export function noWork(): Workload {
  return {
    trips: 0,
    serviceMetres: 0,
    serviceSeconds: 0,
    deadMetres: 0,
    deadSeconds: 0,
    estimatedDeadMetres: 0,
    layoverSeconds: 0,
    platformSeconds: 0,
    routeChanges: 0,
    retimedTrips: 0,
    retimedSeconds: 0,
    cost: 0,
  };
}

export function totalWork(parts: Workload[]): Workload {
  const total = noWork();
  for (const key of Object.keys(total) as (keyof Workload)[]) {
    total[key] = parts.reduce((sum, part) => sum + part[key], 0);
  }
  return total;
}
