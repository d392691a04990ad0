import type { Tableau } from "./tableau.js";

/**
 * The ranking algorithm. In round R, each depot in turn takes the unplaced schedules whose Rth choice it is,
 * those of least value first, while it has room. Ties go by table order.
 */
export function placeByRank(tableau: Tableau): void {
  const depots = [...Array(tableau.depotCount).keys()];
  const rankings = new Map(
    tableau.unplaced().map((schedule) => {
      const allowed = depots.filter((depot) => tableau.value(schedule, depot) < Infinity);
      return [schedule, allowed.sort((a, b) => tableau.value(schedule, a) - tableau.value(schedule, b))];
    }),
  );
  for (let rank = 0; rank < depots.length; rank++) {
    const applicants = depots.map((): number[] => []);
    for (const [schedule, ranking] of rankings) {
      if (rank < ranking.length) applicants[ranking[rank]].push(schedule);
    }
    applicants.forEach((schedules, depot) => {
      for (const schedule of schedules.sort((a, b) => tableau.value(a, depot) - tableau.value(b, depot))) {
        if (!tableau.isOpen(schedule, depot)) continue;
        tableau.place(schedule, depot);
        rankings.delete(schedule);
      }
    });
  }
}
