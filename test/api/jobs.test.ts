import { describe, expect, it } from "vitest";
import { runJob } from "../../src/jobs/run-job.js";
import { rowIdOf } from "../../src/model/global-id.js";
import { jobHandlers } from "../../src/planning/tasks.js";
import { planFourTrips } from "../support/four-trips.js";
import { useServer } from "../support/server.js";

const server = await useServer({ concurrency: 0 });
const PROGRESS = "subscription($id: ID!) { jobProgress(id: $id) { state isFinished } }";

async function queuedJob() {
  const network = await planFourTrips(server);
  const { job } = await network.mutate("blocksSolve", { networkId: network.networkId }, "job { id }");
  return { ...network, id: job.id };
}

describe("jobs", () => {
  it.each(["jobCancel", "jobStop"])(
    "%s ends a waiting job, and its subscription with it",
    async (mutation) => {
      const { id, mutate, read } = await queuedJob();
      const updates = server.subscribe(PROGRESS, { id });
      expect((await updates.next()).value.data.jobProgress).toEqual({ state: "QUEUED", isFinished: false });
      expect((await mutate(mutation, { id }, "job { state }")).job).toEqual({ state: "CANCELLED" });
      expect((await updates.next()).value.data.jobProgress).toEqual({ state: "CANCELLED", isFinished: true });
      expect((await updates.next()).done).toBe(true);
      expect(
        await read("open: jobs(states: [QUEUED, RUNNING]) { totalCount } jobs { nodes { id author } }"),
      ).toEqual({
        open: { totalCount: 0 },
        jobs: { nodes: [{ id, author: "admin" }] },
      });
    },
  );

  it("are answered as they stand when a wait runs out", async () => {
    const { id, networkId } = await queuedJob();
    const { job } = await server.data(`{ job(id: "${id}", waitSeconds: 0.05) { state network { id } } }`);
    expect(job).toEqual({ state: "QUEUED", network: { id: networkId } });
  });

  it("fail alone at their memory limit", async () => {
    const { services } = server;
    const [small, usual] = [await queuedJob(), await queuedJob()];
    const ids = [small, usual].map(({ id }) => rowIdOf("Job", id));
    // Node itself takes more than this.
    await services.database.prisma.job.update({ where: { id: ids[0] }, data: { memoryLimitMb: 20 } });
    await Promise.all(ids.map((id) => runJob(services, jobHandlers(services), id)));
    const outcome = "{ state reason plan { version } }";
    expect(
      await server.data(
        `{ small: job(id: "${small.id}") ${outcome} usual: job(id: "${usual.id}") ${outcome} }`,
      ),
    ).toEqual({
      small: { state: "FAILED", reason: expect.stringContaining("memory limit of 20 MB"), plan: null },
      usual: { state: "SUCCEEDED", reason: null, plan: { version: 1 } },
    });
  });

  it("do not exist for another network's key", async () => {
    const [{ id }, other] = [await queuedJob(), await planFourTrips(server)];
    const key = await server.createKey({ role: "ADMIN", networkId: other.networkId });
    expect(await server.data(`{ job(id: "${id}") { id } }`, {}, key)).toEqual({ job: null });
    expect((await server.subscribe(PROGRESS, { id }, key).next()).value).toMatchObject({
      errors: [{ message: "No job has that id.", extensions: { code: "NOT_FOUND" } }],
    });
  });
});
