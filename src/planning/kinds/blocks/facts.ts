import type { BlocksSolution } from "../../../model/blocks.js";
import { toMinutes } from "../../../model/units.js";
import type { Fact } from "../plan-kind.js";

/** Block codes are only labels, so a trip has moved when it follows another trip than before. */
export function blocksFacts({ blocks }: BlocksSolution): Fact[] {
  return blocks.flatMap(({ trips, depot, busType, maintenanceAfter }) =>
    trips.flatMap(({ trip, retimeSeconds }, index) => {
      const aspects = {
        follows: index === 0 ? null : trips[index - 1].trip,
        depot,
        "bus type": busType,
        "minutes retimed": retimeSeconds === 0 ? null : String(toMinutes(retimeSeconds)),
        "maintenance after": maintenanceAfter === trip ? "yes" : null,
      };
      const subject = { type: "TRIP", code: trip } as const;
      return Object.entries(aspects).flatMap(([aspect, value]) =>
        value === null ? [] : { subject, aspect, value },
      );
    }),
  );
}
