import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { withScratchFolder } from "../../src/formats/scratch-folder.js";

it("removes its own folder and those that a killed process left long ago, and no other", async () => {
  const root = mkdtempSync(join(tmpdir(), "blockyard-test-"));
  vi.stubEnv("TMPDIR", root);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true });
  });
  for (const name of ["blockyard-scratch-old", "blockyard-scratch-new", "other-old"]) {
    mkdirSync(join(root, name));
    if (name.endsWith("old")) utimesSync(join(root, name), 0, 0);
  }
  await withScratchFolder(async (folder) => mkdirSync(join(folder, "work")));
  expect(readdirSync(root).sort()).toEqual(["blockyard-scratch-new", "other-old"]);
});
