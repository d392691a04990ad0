// What a general solver makes of the instances of the multi-depot suite, in the same time.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  percentAbove,
  publicInstances,
  showCost,
  showPercent,
  type PublicInstance,
} from "../public-instances.js";
import type { Suite } from "../suite.js";

const PEER = fileURLToPath(new URL("../peers/highs-mip.ts", import.meta.url));
/** For reading the file and building the model, and for HiGHS to notice its limit. */
const GRACE_SECONDS = 20;

function rowOf({ name, file, best, timeLimitSeconds }: PublicInstance) {
  const { stdout, status, error } = spawnSync(
    process.execPath,
    [...process.execArgv, PEER, file, String(timeLimitSeconds)],
    {
      encoding: "utf8",
      timeout: (timeLimitSeconds + GRACE_SECONDS) * 1000,
      killSignal: "SIGKILL",
    },
  );
  const last = stdout.split("\n").findLast((line) => line.startsWith("{"));
  if (last === undefined) throw new Error(`The model of ${name} could not be built.`);
  const { arcs, cost, bound, seconds } = JSON.parse(last);
  const ending = cost === bound ? "proven" : "time limit";
  return {
    instance: name,
    columns: showCost(arcs),
    "best known": showCost(best),
    plan: showCost(cost ?? Infinity),
    "above best": showPercent(percentAbove(cost ?? Infinity, best)),
    bound: showCost(bound || Infinity),
    ended:
      status === 0
        ? `${ending}, ${seconds.toFixed(1)} s`
        : error === undefined
          ? "aborted"
          : "overran its limit",
  };
}

export const suite: Suite = {
  description: "HiGHS's own MIP on the public multi-depot instances, for comparison",
  needsData: true,
  async run(context) {
    const rows = publicInstances(context.dataFolder!, context.only).map((instance) => {
      const row = rowOf(instance);
      console.log(Object.values(row).join("  "));
      return row;
    });
    if (rows.length > 0) context.table("HiGHS on the whole model: 60 s up to 500 trips, then 180 s", rows);
  },
};
