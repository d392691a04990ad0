// The system account that runs the embedded Postgres. Postgres refuses to run as root.
import { spawnSync } from "node:child_process";
import { chownSync } from "node:fs";
import { UserError } from "../../model/user-error.js";

/** Spawn options that switch from root to `nobody`; empty for any other user. */
export const account: { uid?: number; gid?: number } =
  process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

export const switchesAccount = account.uid !== undefined;

export function giveToAccount(path: string): void {
  if (account.uid !== undefined && account.gid !== undefined) chownSync(path, account.uid, account.gid);
}

/** How a Postgres program that starts in `folder` must name it. */
export function pathForAccount(folder: string): string {
  if (!switchesAccount || spawnSync("test", ["-x", folder], account).status === 0) return folder;
  // The program enters the folder while still root, so private folders above it can stay private.
  if (process.platform === "linux") return "/proc/self/cwd";
  throw new UserError(
    "INVALID",
    `Postgres cannot run as root, and no other user may enter ${folder}. ` +
      "Run Blockyard as an ordinary user, or set BLOCKYARD_HOME to a folder outside root's home.",
  );
}
