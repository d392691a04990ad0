// A feed as the package gtfs-utils reads it, with none of our own reader.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import { unzip } from "./files.js";

const require = createRequire(import.meta.url);
const readCsv = require("gtfs-utils/read-csv");
const readServices = require("gtfs-utils/read-services-and-exceptions");

type Row = Record<string, string>;

export interface IndependentTrip {
  row: Row;
  /** Changes with any of its stop times or frequencies, and not with their order. */
  digest: number;
  departs: { sequence: number; time: string };
}

const CHUNK = 65_536;

export async function readIndependently(zip: Buffer) {
  const files = new Map(Object.entries(await unzip(zip)).map(([path, bytes]) => [basename(path), bytes]));
  async function* rowsOf(name: string): AsyncGenerator<Row> {
    const bytes = files.get(`${name}.txt`);
    if (bytes === undefined) return;
    const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, at) =>
      bytes.subarray(at * CHUNK, (at + 1) * CHUNK),
    );
    yield* await readCsv(Readable.from(chunks, { objectMode: false }));
  }
  async function* sortedRowsOf(name: string) {
    const rows: Row[] = [];
    // The package gives a blank line as a row.
    for await (const row of rowsOf(name)) if (row.service_id) rows.push(row);
    const keyOf = (row: Row) => `${row.service_id}\0${row.date}`;
    yield* rows.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  }

  const trips = new Map<string, IndependentTrip>();
  for await (const row of rowsOf("trips")) {
    if (trips.has(row.trip_id)) throw new Error(`The trip ${row.trip_id} is repeated.`);
    trips.set(row.trip_id, { row, digest: 0, departs: { sequence: Infinity, time: "" } });
  }
  for (const name of ["stop_times", "frequencies"]) {
    for await (const row of rowsOf(name)) {
      const trip = trips.get(row.trip_id);
      if (trip === undefined) throw new Error(`${name}.txt names the unknown trip ${row.trip_id}.`);
      trip.digest += crc32(valuesOf(row));
      if (+row.stop_sequence < trip.departs.sequence)
        trip.departs = { sequence: +row.stop_sequence, time: row.departure_time };
    }
  }
  const servicesOn = new Map<string, string[]>();
  for await (const [service, dates] of readServices(sortedRowsOf, "Etc/UTC")) {
    for (const date of dates) servicesOn.set(date, [...(servicesOn.get(date) ?? []), service]);
  }
  const tripsOn = (date: string) => {
    const services = new Set(servicesOn.get(date));
    return [...trips.values()].filter(({ row }) => services.has(row.service_id));
  };
  const digests = new Map<string, string>();
  /** Of all that runs on a date, apart from the names of its services. */
  function digestOn(date: string) {
    const services = String(servicesOn.get(date));
    if (!digests.has(services)) {
      const lines = tripsOn(date).map(
        ({ row, digest }) => `${valuesOf({ ...row, service_id: "" })} ${digest}`,
      );
      digests.set(services, createHash("sha256").update(lines.sort().join("\n")).digest("hex"));
    }
    return digests.get(services);
  }
  return { files, dates: [...servicesOn.keys()].sort(), tripsOn, digestOn };
}

function valuesOf(row: Row) {
  let text = "";
  for (const column in row) if (row[column].trim() !== "") text += `${column}=${row[column].trim()};`;
  return text;
}
