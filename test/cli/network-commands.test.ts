import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { runCommand } from "../support/command.js";
import { createDatabase } from "../support/database.js";

const env = { DATABASE_URL: await createDatabase() };
const blockyard = (...args: string[]) => runCommand(args, env);
const folder = mkdtempSync(join(tmpdir(), "blockyard-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

function importDepots(rows: string, ...flags: string[]) {
  writeFileSync(join(folder, "depots.csv"), `depot,capacity,terminus\n${rows}`);
  return blockyard("import", join(folder, "depots.csv"), "--network", "town", ...flags);
}

it("imports, copies, shows and deletes a network", async () => {
  expect((await blockyard("import", "seeds/allocation", "--network", "town")).stdout).toMatch(
    /^Imported into the new network "town".*depots +3 +0 +0/s,
  );

  const refused = await importDepots("D1,12O,\nD2,4,Nowhere");
  expect([refused.status, refused.stdout]).toEqual([1, ""]);
  expect(refused.stderr).toMatch(
    /2 problems.*row 2, capacity: "12O".*row 3, terminus: No terminus has the code "Nowhere"/s,
  );

  // The seed has three depots, and gives D1 three places.
  expect(JSON.parse((await importDepots("D1,4,\nNew,1,", "--dry-run", "--json")).stdout)).toMatchObject({
    network: { name: "town" },
    changes: [{ collection: "depots", added: 1, updated: 1, examples: ["D1: capacity 3 → 4"] }],
  });

  await blockyard("network", "copy", "town", "what if");
  const unconfirmed = await blockyard("network", "delete", "town");
  expect([unconfirmed.status, unconfirmed.stderr]).toEqual([1, expect.stringContaining("Add --yes")]);
  await blockyard("network", "delete", "town", "--yes");
  expect((await blockyard("network", "show", "town")).stderr).toBe(
    'No network is named "town". There is "what if".\n',
  );
  expect(JSON.parse((await blockyard("network", "list", "--json")).stdout)).toMatchObject([
    { name: "what if", counts: { depots: 3, plans: 0 } },
  ]);
});
