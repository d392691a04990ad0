import type { BlocksProblem } from "../../problem/problem.js";

/** By group: a number that it shares with the groups that could run one of its trips, directly or through others. */
export function familiesOf({ groups, groupSets }: BlocksProblem): Int32Array {
  return groupSets.reduce<Int32Array>((families, set) => {
    const joined = new Set(families.filter((_, group) => set[group] === 1));
    const first = Math.min(...joined);
    return families.map((family) => (joined.has(family) ? first : family));
  }, Int32Array.from(groups.keys()));
}
