import { describe, expect, it, vi } from "vitest";
import { runInThread } from "../../src/jobs/run-in-thread.js";
import { UserError } from "../../src/model/user-error.js";

const TASKS = new URL("./thread-tasks.mjs", import.meta.url);
const run = (data, options = {}) => runInThread(TASKS, data, { memoryLimitMb: 200, ...options });

describe("a job's thread", () => {
  it("delivers its messages in order, then its result", async () => {
    const messages = [];
    const onMessage = (message) => messages.push(message);
    expect(await run({ task: "sum", numbers: Int32Array.of(1, 2, 4) }, { onMessage })).toBe(7);
    expect(messages).toEqual([1, 2, 4]);
  });

  it("passes on a refusal as a UserError, and a bug with its stack", async () => {
    const refusal = await run({ task: "refuse" }).catch((error) => error);
    expect(refusal).toBeInstanceOf(UserError);
    expect(refusal).toMatchObject({ code: "INVALID", detail: { field: "method" } });
    await expect(run({ task: "fail" })).rejects.toThrow(/RangeError: a bug\n.*thread-tasks/);
  });

  it("is ended by its signal in the middle of a loop", async () => {
    const controller = new AbortController();
    let pid;
    const onMessage = (message) => ((pid = message), controller.abort("enough"));
    await expect(run({ task: "spin" }, { signal: controller.signal, onMessage })).rejects.toBe("enough");
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), 60_000);
  });

  it.each(["fillTypedArrays", "fillHeap"])("fails alone at its memory limit: %s", async (task) => {
    const neighbour = run({ task: "sum", numbers: [1, 2] });
    await expect(run({ task })).rejects.toMatchObject({ kind: "memory-limit" });
    expect(await neighbour).toBe(3);
  });

  it("counts as lost when its process is killed", async () => {
    const onMessage = (pid) => process.kill(pid, "SIGKILL");
    await expect(run({ task: "spin" }, { onMessage })).rejects.toMatchObject({ kind: "lost" });
  });
});
