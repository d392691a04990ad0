import { DEFAULT_ALLOCATION_OPTIONS, type AllocationOptions } from "../../../model/allocation.js";
import type { PlanKind } from "../plan-kind.js";
import { allocationKind } from "./allocation-kind.js";
import { TRADE_OFF_OPTIONS } from "./options.js";
import type { AllocationTypes } from "./types.js";

interface TradeOffTypes extends Omit<AllocationTypes, "options"> {
  options: AllocationOptions & { maxPoints: number };
}

/** The allocation question, with the trade-off's own options. */
export const tradeOffQuestion: PlanKind<TradeOffTypes> = {
  ...allocationKind,
  options: TRADE_OFF_OPTIONS,
  defaultOptions: () => ({ ...DEFAULT_ALLOCATION_OPTIONS, timeLimitSeconds: 30, maxPoints: 12 }),
};
