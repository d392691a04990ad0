import { expect, it } from "vitest";
import { runCommand } from "../support/command.js";
import { createDatabase } from "../support/database.js";

const env = { DATABASE_URL: await createDatabase() };

it("plans the paper's example, and generates its timetable", async () => {
  const solved = await runCommand(["solve", "service", "seeds/service", "--network", "addis", "--json"], env);
  const plan = JSON.parse(solved.stdout);
  expect(plan).toMatchObject({ kind: "service", status: "OPTIMAL", objective: 137, totalTrips: 137 });
  expect(Object.keys(plan.services[0])).toEqual(["route", "shift", "busType", "trips", "buses"]);

  const generated = await runCommand(
    ["timetable", "generate", "1", "--network", "addis", "--code", "new", "--json"],
    env,
  );
  expect(JSON.parse(generated.stdout)).toEqual({ timetable: "new", tripCount: 137, warnings: [] });
});
