import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { findEstimatedDeadheads } from "../../../src/planning/exports/dead-runs.js";
import {
  exportPlan,
  formatsOfPlan,
  type PlanExportRequest,
} from "../../../src/planning/exports/export-plan.js";
import type { StoredPlan } from "../../../src/planning/kinds/plan-kind.js";
import { useServices } from "../../support/database.js";
import { actor, bytesOf, importInto, solveHere } from "../../support/exports.js";
import { recordsOf, unzip, useFiles } from "../../support/files.js";
import { readNetwork } from "../../support/read-network.js";
import { MONDAY, SMALL_FEED, smallFeedReplacing } from "../../support/small-feed.js";

const services = await useServices();
const { prisma } = services.database;
const { file, folder } = useFiles();

const exported = (plan: StoredPlan, format: string, more: Partial<PlanExportRequest> = {}) =>
  bytesOf(exportPlan(services, actor, { planId: plan.id, format, ...more }));

it("exports the feed that a plan was solved from, whatever has been imported since", async () => {
  const network = await importInto(services, "Feed", [folder(SMALL_FEED)]);
  const plan = await solveHere(services, "blocks", network.id);
  await importInto(services, "Feed", [folder(smallFeedReplacing("stop_times.txt", /06:50/g, "06:55"))]);
  const { trips } = await readNetwork(file("export.zip", await exported(plan, "gtfs")), { date: MONDAY });
  expect(trips.map(({ arrivesSeconds }) => arrivesSeconds)).toEqual([22_800, 24_600]);
  expect(new Set(trips.map(({ block }) => block)).size).toBe(1);
});

describe("a plan with depots", async () => {
  // Each depot is nearest to the terminus 0.01° or 0.02° south of it, and only A's run has been measured.
  const tables = folder({
    "termini.csv": "terminus,lat,lon\nA,0,10\nB,0,11\nC,0,11.01\n",
    "depots.csv": "depot,name,lat,lon\nWest,=1+1,0.01,10\n@East,,0.02,11\n",
    "deadheads.csv": "from,to,km\nWest,A,2\n",
    "schedules.csv": "schedule,from,to\nS1,A,A\nS2,B,B\nS3,B,C\n",
  });
  const network = await importInto(services, "Depots", [tables]);
  const allocation = await solveHere(services, "allocation", network.id);
  const expansion = await solveHere(services, "expansion", network.id, { costPerKm: 1 });

  it("gives one depot's rows, with no formula", async () => {
    const rows = recordsOf(await exported(allocation, "csv", { depot: "@East" }));
    expect(rows.map(({ schedule, depot }) => `${schedule} ${depot}`)).toEqual(["S2 '@East", "S3 '@East"]);
  });

  it("opens a workbook with a summary", async () => {
    const [summary, assignments] = await readWorkbook(await exported(allocation, "xlsx", { depot: "West" }));
    expect(Object.fromEntries(summary.data)).toMatchObject({
      Network: "Depots",
      Depot: "West",
      Status: "optimal",
    });
    expect(assignments.data[1].slice(0, 6)).toEqual(["S1", "A", "A", null, "West", 4]);
  });

  it("maps depots, termini and dead runs, with longitude first", async () => {
    const { features } = JSON.parse((await exported(expansion, "geojson", { depot: "West" })).toString());
    expect(features.map(({ geometry, properties }: any) => [properties, geometry.coordinates])).toMatchObject(
      [
        [{ type: "depot", name: "=1+1" }, [10, 0.01]],
        [{ type: "terminus", code: "A" }, [10, 0]],
        [
          { type: "deadhead", kind: "pull_out", runs: 1, km: 2, estimated: false },
          [
            [10, 0.01],
            [10, 0],
          ],
        ],
        [
          { kind: "pull_in" },
          [
            [10, 0],
            [10, 0.01],
          ],
        ],
      ],
    );
  });

  it("lists the estimated deadheads, the most used first", async () => {
    for (const plan of [allocation, expansion]) {
      const estimates = await findEstimatedDeadheads(prisma, plan);
      expect(estimates.map(({ from, to, count }) => [from, to, count])).toEqual([
        ["@East", "B", 3],
        ["C", "@East", 1],
      ]);
    }
  });

  it("has no feed", async () => {
    expect(await formatsOfPlan(prisma, allocation)).toEqual(["xlsx", "csv", "zip", "geojson"]);
    await expect(exported(allocation, "gtfs")).rejects.toThrow("this needs blocks");
  });
});

it("gives a service plan as tables only", async () => {
  const network = await importInto(services, "Service", ["seeds/service"]);
  const plan = await solveHere(services, "service", network.id);
  expect(await formatsOfPlan(prisma, plan)).toEqual(["xlsx", "csv", "zip"]);
  const [main] = Object.values(await unzip(await exported(plan, "zip")));
  expect(recordsOf(main).reduce((sum, { trips }) => sum + Number(trips), 0)).toBe(plan.objective);
});
