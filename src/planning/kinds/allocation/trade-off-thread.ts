// Runs in a solver's thread, which loads nothing of the database.
import { traceTradeOff } from "../../../solvers/allocation/trade-off.js";

export default function run(task: Parameters<typeof traceTradeOff>): ReturnType<typeof traceTradeOff> {
  return traceTradeOff(...task);
}
