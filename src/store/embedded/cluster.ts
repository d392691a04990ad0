// The embedded Postgres's files: its data folder, and the address and password that reach it.
import { execFile } from "node:child_process";
import { randomBytes, randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import fs from "node:fs/promises";
import { createServer } from "node:net";
import path from "node:path";
import { promisify } from "node:util";
import { UserError } from "../../model/user-error.js";
import { account, giveToAccount, pathForAccount } from "./account.js";
import type { Programs } from "./programs.js";

export interface Cluster {
  folder: string;
  data: string;
  logFile: string;
  passwordFile: string;
  portFile: string;
}

export const HOST = "127.0.0.1";
const USER = "blockyard";

export function clusterIn(home: string): Cluster {
  const folder = path.resolve(home, "postgres");
  return {
    folder,
    data: path.join(folder, "data"),
    logFile: path.join(folder, "log"),
    passwordFile: path.join(folder, "password"),
    portFile: path.join(folder, "port"),
  };
}

export async function clusterUrl(cluster: Cluster, port: number): Promise<string> {
  const password = await fs.readFile(cluster.passwordFile, "utf8");
  return `postgresql://${USER}:${password}@${HOST}:${port}/postgres?sslmode=disable`;
}

/** Creates the data folder if there is none, and refuses one that these programs cannot read. */
export async function prepareCluster(cluster: Cluster, programs: Programs): Promise<void> {
  if (!existsSync(cluster.data)) await createCluster(cluster, programs);
  const version = (await fs.readFile(path.join(cluster.data, "PG_VERSION"), "utf8")).trim();
  if (version === programs.majorVersion) return;
  throw new UserError(
    "INVALID",
    `${cluster.data} was written by Postgres ${version}, and this Blockyard embeds Postgres ` +
      `${programs.majorVersion}. Run "blockyard backup" with the Blockyard that wrote it, ` +
      'then "blockyard restore" with this one and a new BLOCKYARD_HOME.',
  );
}

/** The folder gets its name last, so that an interrupted start leaves no half-made database. */
async function createCluster(cluster: Cluster, programs: Programs): Promise<void> {
  await fs.writeFile(cluster.passwordFile, randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
  const draft = await fs.mkdtemp(`${cluster.data}-`);
  giveToAccount(cluster.passwordFile);
  giveToAccount(draft);
  try {
    await promisify(execFile)(
      path.join(programs.bin, "initdb"),
      [
        `--pgdata=${pathForAccount(draft)}`,
        `--username=${USER}`,
        `--pwfile=${path.relative(draft, cluster.passwordFile)}`,
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
      ],
      // With a zone given, initdb does not search every zone for the machine's.
      { ...account, cwd: draft, env: { ...process.env, TZ: "UTC" } },
    );
    await fs.rename(draft, cluster.data);
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    throw new UserError(
      "INVALID",
      `Cannot create the database in ${cluster.folder}: ${(stderr || message).trim()}`,
    );
  } finally {
    await fs.rm(draft, { recursive: true, force: true });
  }
}

/** The port of the last run if it is free, since processes that outlived that run still use it. */
export async function choosePort(cluster: Cluster): Promise<number> {
  let port = existsSync(cluster.portFile) ? Number(await fs.readFile(cluster.portFile, "utf8")) : 0;
  // The range lies below the ports that systems give to outgoing connections.
  while (!port || !(await isFree(port))) port = randomInt(20_000, 32_000);
  await fs.writeFile(cluster.portFile, String(port));
  return port;
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const probe = createServer();
    probe.once("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(false) : reject(error),
    );
    probe.listen(port, HOST, () => probe.close(() => resolve(true)));
  });
}
