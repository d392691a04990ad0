// One request to OSRM's table service, with its time-out and retries.
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { UserError } from "../../model/user-error.js";

export interface OsrmServer {
  url: string;
  profile: string;
  /** Its `--max-table-size`: sources × destinations may not pass the square of this. */
  tableSize: number;
  timeoutSeconds: number;
  /** The wait before each retry. */
  retrySeconds: number[];
}

export interface RoadPoint {
  code: string;
  lat: number;
  lon: number;
}

const matrix = z.array(z.array(z.number().nullable()));
const waypoints = z.array(z.object({ distance: z.number().optional() }));
const tableReply = z.object({
  code: z.literal("Ok"),
  durations: matrix,
  distances: matrix,
  sources: waypoints,
  destinations: waypoints,
});
const errorReply = z.object({ code: z.string().max(50), message: z.string().optional() });

export type TableReply = z.infer<typeof tableReply>;
/** The two refusals that a different request can get round. */
type TableRefusal = "TooBig" | "NoSegment";

export async function requestTable(
  server: OsrmServer,
  sources: RoadPoint[],
  destinations: RoadPoint[],
  signal: AbortSignal,
): Promise<TableReply | TableRefusal> {
  const { status, body } = await fetchPatiently(server, tableUrl(server, sources, destinations), signal);
  const table = tableReply.safeParse(body).data;
  if (table !== undefined && hasShape(table, sources.length, destinations.length)) return table;
  const { code, message = "" } = errorReply.safeParse(body).data ?? {};
  // A proxy in front of the server may refuse a long address.
  if (code === "TooBig" || status === 414 || status === 431) return "TooBig";
  if (code === "NoSegment") return code;
  const answer =
    code === undefined || code === "Ok" ? `HTTP ${status}` : `${code} ${message.slice(0, 200)}`.trim();
  throw new UserError(
    "INVALID",
    `The road server's answer (${answer}) is not a table of durations and distances. ` +
      "Ask an admin to check BLOCKYARD_OSRM_URL and BLOCKYARD_OSRM_PROFILE.",
  );
}

function tableUrl({ url, profile }: OsrmServer, sources: RoadPoint[], destinations: RoadPoint[]): URL {
  const address = new URL(url);
  const coordinates = [...sources, ...destinations].map(
    ({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`,
  );
  const indexes = (points: RoadPoint[], first: number): string => points.map((_, at) => first + at).join(";");
  const query = `sources=${indexes(sources, 0)}&destinations=${indexes(destinations, sources.length)}`;
  address.pathname = `${address.pathname.replace(/\/$/, "")}/table/v1/${encodeURIComponent(profile)}/${coordinates.join(";")}`;
  address.search = [address.search, query, "annotations=duration,distance"].filter(Boolean).join("&");
  return address;
}

function hasShape(table: TableReply, rows: number, columns: number): boolean {
  const fits = (cells: unknown[][]): boolean =>
    cells.length === rows && cells.every((row) => row.length === columns);
  return (
    fits(table.durations) &&
    fits(table.distances) &&
    table.sources.length === rows &&
    table.destinations.length === columns
  );
}

async function fetchPatiently(
  server: OsrmServer,
  url: URL,
  signal: AbortSignal,
): Promise<{ status: number; body: unknown }> {
  for (let attempt = 0; ; attempt++) {
    const timeout = AbortSignal.timeout(server.timeoutSeconds * 1000);
    let failure: string;
    try {
      // Only the address that the admin set is ever called, so a redirect is not followed.
      const response = await fetch(url, { signal: AbortSignal.any([signal, timeout]), redirect: "manual" });
      const { status } = response;
      const text = await response.text();
      if (status < 500 && status !== 429) return { status, body: parseJson(text) };
      failure = `HTTP ${status}`;
    } catch (error) {
      signal.throwIfAborted();
      // The error's own message may hold the address, which may hold a key.
      const code = ((error as Error).cause as NodeJS.ErrnoException | undefined)?.code ?? "no connection";
      failure = timeout.aborted ? `no answer in ${server.timeoutSeconds} s` : code;
    }
    if (attempt === server.retrySeconds.length) {
      throw new UserError(
        "INVALID",
        `The road server failed ${attempt + 1} times (${failure}). Nothing was changed. Try again when it is up.`,
      );
    }
    await sleep(server.retrySeconds[attempt] * 1000, undefined, { signal }).catch(() =>
      signal.throwIfAborted(),
    );
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
