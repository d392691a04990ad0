import type { Money } from "../../../model/units.js";

/** Money as it is shown. */
export const toCents = (money: Money): Money => Number(money.toFixed(2));
