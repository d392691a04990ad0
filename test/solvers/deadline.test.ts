import { expect, it } from "vitest";
import { Deadline } from "../../src/solvers/deadline.js";

it("ends a limit on readings with its deadline, even one set after that has passed", () => {
  let nowMs = 0;
  const deadline = new Deadline(1, () => nowMs);
  const before = deadline.withinReadings(100);
  expect(before.passed).toBe(false);
  nowMs = 1000;
  const after = deadline.withinReadings(100);
  for (const each of [before, after, after.share(0.5)])
    expect([each.passed, each.remainingSeconds]).toEqual([true, 0]);
});
