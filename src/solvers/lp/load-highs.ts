import highsLoader, { type Highs } from "highs";

export type { Highs };

let loading: Promise<Highs> | undefined;

/** The thread's one instance of HiGHS, compiled on first use. */
export function loadHighs(): Promise<Highs> {
  // The package declares its types as CommonJS, so NodeNext takes the default export for the whole module.
  const load = highsLoader as unknown as () => Promise<Highs>;
  return (loading ??= load());
}
