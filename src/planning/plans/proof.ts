// What a solver's claims are worth beside the checker's objective.

export interface Proof {
  optimal: boolean;
  lowerBound: number | null;
}

/** The share by which a bound may pass the checker's objective through rounding alone. */
const ROUNDING = 1e-6;
/** The share by which an optimum's bound may fall short of it, since solvers round costs to whole numbers. */
const COST_ROUNDING = 1e-4;

/** For a plan that passed the checker. A bound above it proves nothing, and one below it no optimum. */
export function trustedProof({ optimal, lowerBound }: Proof, objective: number): Proof {
  const size = Math.max(1, Math.abs(objective));
  if (lowerBound === null || !Number.isFinite(lowerBound) || lowerBound > objective + ROUNDING * size) {
    return { optimal: false, lowerBound: null };
  }
  if (optimal && lowerBound >= objective - COST_ROUNDING * size) return { optimal, lowerBound: objective };
  return { optimal: false, lowerBound: Math.min(lowerBound, objective) };
}
