// Starts, finds and stops the server process of the embedded Postgres.
import { execFile, spawn, type ChildProcess } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { UserError } from "../../model/user-error.js";
import { account, pathForAccount } from "./account.js";
import { choosePort, HOST, type Cluster } from "./cluster.js";
import type { Programs } from "./programs.js";

interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

const POLL_MS = 10;
/** After a crash, Postgres refuses to start until the old server's last process has gone. */
const START_ATTEMPTS = 20;
const START_RETRY_MS = 500;
const MOST_LOG_BYTES = 10_000_000;

const SETTINGS = {
  listen_addresses: HOST,
  unix_socket_directories: "",
  max_connections: 200,
  // Compiling a query costs more than it saves on tables of this size.
  jit: "off",
  // A backend that outlives a killed server notices it even in the middle of a query.
  ...(process.platform === "linux" && { client_connection_check_interval: "1s" }),
};

/** The running server, whoever started it. */
export function findPostmaster(cluster: Cluster): Postmaster | null {
  const lines = readIfPresent(pidFile(cluster)).split("\n");
  const pid = Number(lines[0]);
  if (!(pid > 0) || !isServerOf(cluster, pid)) return null;
  return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
}

/** Adopts the running server or starts one, and waits until it takes connections. */
export async function ensurePostmaster(cluster: Cluster, programs: Programs): Promise<Postmaster> {
  let child: ChildProcess | undefined;
  for (let attempts = 0; ; await sleep(POLL_MS)) {
    const postmaster = findPostmaster(cluster);
    if (postmaster?.ready) return postmaster;
    if (postmaster || (child?.exitCode === null && child.signalCode === null)) continue;
    if (attempts === START_ATTEMPTS) throw startFailure(cluster);
    if (attempts++ > 0) await sleep(START_RETRY_MS);
    if (!findPostmaster(cluster)) child = await launch(cluster, programs);
  }
}

export async function stopPostmaster(cluster: Cluster, programs: Programs): Promise<void> {
  await promisify(execFile)(
    path.join(programs.bin, "pg_ctl"),
    ["stop", "--mode=fast", "--no-wait", `--pgdata=${pathForAccount(cluster.data)}`],
    { ...account, cwd: cluster.data },
  );
  while (findPostmaster(cluster)) await sleep(POLL_MS);
}

async function launch(cluster: Cluster, programs: Programs): Promise<ChildProcess> {
  const settings = Object.entries({ ...SETTINGS, port: await choosePort(cluster) });
  // Postgres would take a zombie, or a stranger with the dead server's id, for a running server.
  if (Number.parseInt(readIfPresent(pidFile(cluster))) > 0) rmSync(pidFile(cluster), { force: true });
  const logBytes = statSync(cluster.logFile, { throwIfNoEntry: false })?.size ?? 0;
  const log = openSync(cluster.logFile, logBytes > MOST_LOG_BYTES ? "w" : "a", 0o600);
  const child = spawn(
    path.join(programs.bin, "postgres"),
    ["-D", pathForAccount(cluster.data), ...settings.map(([name, value]) => `--${name}=${value}`)],
    // Detached, because other processes may need it after this one has gone.
    { ...account, cwd: cluster.data, detached: true, windowsHide: true, stdio: ["ignore", log, log] },
  );
  closeSync(log);
  child.unref();
  await new Promise((resolve, reject) => child.once("spawn", resolve).once("error", reject));
  return child;
}

/** After a crash or a reboot, the id may be a zombie's or a stranger's, even that of another Postgres. */
function isServerOf({ data }: Cluster, pid: number): boolean {
  try {
    if (!existsSync("/proc/self/stat")) return process.kill(pid, 0);
    if (!/^\d+ \(postgres\) [^ZX]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"))) return false;
    // In a container, even root may not look at another user's working folder.
    if (!existsSync(`/proc/${pid}/cwd`)) return statSync(`/proc/${pid}`).uid === statSync(data).uid;
    return statSync(`/proc/${pid}/cwd`).ino === statSync(data).ino;
  } catch (error) {
    if (["ENOENT", "ESRCH", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

function startFailure(cluster: Cluster): UserError {
  const lastLines = readIfPresent(cluster.logFile).trim().split("\n").slice(-4).join("\n");
  return new UserError(
    "INVALID",
    `The embedded Postgres did not start. ${cluster.logFile} ends:\n${lastLines}`,
  );
}

function pidFile(cluster: Cluster): string {
  return path.join(cluster.data, "postmaster.pid");
}

function readIfPresent(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw error;
  }
}
