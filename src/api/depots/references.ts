// The entities that the rows of allocation and expansion plans name.
import type { ClassType } from "type-graphql";
import { BusTypeType, DepotType, TerminusType } from "../network/types.js";
import { CodedReference } from "../plans/coded-reference.js";

export const DepotReference = CodedReference("depot", {
  collection: "depots",
  type: () => DepotType,
  what: "the depot",
});

/** Where a bus starts and ends its day, and its type. */
export function BusDayReferences({ nullable }: { nullable: boolean }): (target: ClassType) => void {
  const terminus = { collection: "termini", type: () => TerminusType, nullable } as const;
  return (target) => {
    CodedReference("from", { ...terminus, what: "the day's first terminus" })(target);
    CodedReference("to", { ...terminus, what: "the day's last terminus" })(target);
    CodedReference("busType", {
      collection: "busTypes",
      type: () => BusTypeType,
      what: "the bus type",
      nullable: true,
    })(target);
  };
}
