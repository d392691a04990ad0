// What each release promised: its schema, and the data that it stored.
import { readdirSync, readFileSync } from "node:fs";
import { CriticalityLevel, diff } from "@graphql-inspector/core";
import { buildSchema } from "graphql";
import { describe, expect, it } from "vitest";
import { buildApiSchema } from "../../src/api/schema.js";
import { parseGlobalId } from "../../src/model/global-id.js";
import { PLAN_KINDS } from "../../src/model/plan.js";
import { findPlan } from "../../src/planning/plans/find-plan.js";
import { planJson } from "../../src/planning/plans/plan-json.js";
import { restoreBackup } from "../../src/store/backup/restore-backup.js";
import { findPrograms } from "../../src/store/embedded/programs.js";
import { useProcesses } from "../support/command.js";
import { createDatabase } from "../support/database.js";
import { selectEverything } from "../support/sample-operations.js";
import { useServer } from "../support/server.js";

const { newHome } = useProcesses();

async function breakingChanges(released: string, current = buildApiSchema()) {
  const changes = await diff(buildSchema(released), current);
  return changes
    .filter(({ criticality }) => criticality.level === CriticalityLevel.Breaking)
    .map(({ message }) => message);
}

describe.each(readdirSync("test/released"))("release %s", async (version) => {
  const read = (file: string) => readFileSync(`test/released/${version}/${file}`, "utf8");
  const { postgres, plans } = JSON.parse(read("answers.json"));
  const databaseUrl = await createDatabase("template0");
  await restoreBackup(databaseUrl, `test/released/${version}/backup.zip`);
  const server = await useServer({ databaseUrl });
  const schema = buildSchema(read("schema.graphql"));

  it("has a schema that today's does not break", async () => {
    expect(await breakingChanges(read("schema.graphql"))).toEqual([]);
    const withMore = `${read("schema.graphql")} extend type Depot { gone: Int }`;
    expect(await breakingChanges(withMore)).toHaveLength(1);
  });

  it("embedded the Postgres major version that today's does", async () => {
    expect((await findPrograms(newHome())).majorVersion).toBe(postgres);
  });

  it("stored a plan of each kind", () => {
    expect(new Set(plans.map((plan: any) => plan.kind))).toEqual(new Set(PLAN_KINDS));
  });

  describe.each<any>(plans)("its $kind plan $timetable", (released) => {
    const { id, networkId, kind } = released;

    it("has the JSON that it had", async () => {
      const { prisma } = server.services.database;
      const plan = await findPlan(prisma, server.actor, parseGlobalId(id)!.id, "VIEWER");
      expect(JSON.parse(JSON.stringify(await planJson(prisma, plan)))).toMatchObject(released);
    });

    it("answers every field of the released schema, as does its network, and is not stale", async () => {
      const type = `${kind[0].toUpperCase()}${kind.slice(1)}Plan`;
      const selection = (name: string) => selectEverything(schema.getType(name) as any, 2);
      const { plan } = await server.data(
        `query ($id: ID!) { plan(id: $id) { ... on ${type} ${selection(type)} } }`,
        { id },
      );
      expect(plan).toMatchObject({ state: "PUBLISHED", isStale: false, objective: released.objective });
      const { network } = await server.data(`query ($id: ID!) { network(id: $id) ${selection("Network")} }`, {
        id: networkId,
      });
      expect(network.plans.totalCount).toBe(1);

      for (const { path } of plan.exports.filter(({ path }: any) => /xlsx|gtfs/.test(path))) {
        const response = await fetch(`${server.url}${path}`, {
          headers: { authorization: `Bearer ${server.adminKey}` },
        });
        expect([path, response.status]).toEqual([path, 200]);
        await response.arrayBuffer();
      }
    });

    it("is solved again from its snapshot to the same objective", async () => {
      const rerun = `mutation ($id: ID!) { planRerun(input: { planId: $id, waitSeconds: 120 }) { plan { version objective } } }`;
      expect((await server.data(rerun, { id })).planRerun.plan).toEqual({
        version: 2,
        objective: released.objective,
      });
    });
  });
});
