import { UserError } from "../../model/user-error.js";
import { allocationKind } from "./allocation/allocation-kind.js";
import { blocksKind } from "./blocks/blocks-kind.js";
import { expansionKind } from "./expansion/expansion-kind.js";
import type { PlanKind } from "./plan-kind.js";
import { serviceKind } from "./service/service-kind.js";

export const KINDS: PlanKind[] = [serviceKind, blocksKind, allocationKind, expansionKind];

export function kindNamed(name: string): PlanKind {
  const kind = KINDS.find((known) => known.name === name);
  if (kind !== undefined) return kind;
  const names = KINDS.map((known) => known.name).join(", ");
  throw new UserError("INVALID", `There is no plan kind "${name}". The kinds are: ${names}.`);
}
