import { join } from "node:path";
import { writeFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { withScratchFolder } from "../../src/formats/scratch-folder.js";
import { runCommand } from "../support/command.js";
import { useServices } from "../support/database.js";
import { inRepository } from "../support/depot-plans.js";

const { database } = await useServices();
const blockyard = (...args: string[]) => runCommand(args, { DATABASE_URL: database.url });

it("allocates the paper's schedules, and traces their trade-off", async () => {
  const { stdout } = await blockyard(
    "solve",
    "allocation",
    inRepository("seeds/allocation"),
    "--method",
    "ra-todk",
  );
  // 153.6 km against the optimum of 153.1.
  expect(stdout).toContain("0.33% above the proven bound, 153.1 km");
  // No depot is nearer to B1 than 18.2 km out and back, so the optimum also has the shortest longest run.
  const tradeOff = await blockyard("trade-off", "--network", "allocation", "--json");
  expect(JSON.parse(tradeOff.stdout).points).toEqual([
    { longestDeadRunKm: 18.2, deadKm: 153.1, moveCount: 6 },
  ]);
});

it("plans the paper's expansion, and applies it at one depot", async () => {
  const options = "--years 10 --interest 10 --cost-per-km 4 --json".split(" ");
  const plan = JSON.parse(
    (await blockyard("solve", "expansion", inRepository("seeds/expansion"), ...options)).stdout,
  );
  expect(plan.totalCost).toBeCloseTo(47_846_149.53, 2);
  expect((await blockyard("plan", "apply", plan.id, "--depot", "D2")).stdout).toContain(
    "Depot D2 now has 70 places.",
  );
});

it("allocates schedules that have no timetable, though trips were imported beside them", async () => {
  const { stdout } = await withScratchFolder(async (folder) => {
    const trips = join(folder, "trips.csv");
    await writeFile(trips, "trip,from,departs,to,arrives\n1,BBS,8:00,BBS,9:00\n");
    return blockyard("solve", "allocation", inRepository("seeds/allocation"), trips);
  });
  expect(stdout).toContain("12 schedules run 153.1 km dead a day.");
});
