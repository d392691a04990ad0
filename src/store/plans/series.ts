import type { Db } from "../database.js";

interface SeriesKey {
  networkId: string;
  kind: string;
  /** Empty where there is none. */
  timetable: string;
}

/** The series stays locked until the transaction ends, so its versions have no gaps or twins. */
export async function takeNextVersion(
  db: Db,
  { networkId, kind, timetable }: SeriesKey,
): Promise<{ seriesId: string; version: number }> {
  const [taken] = await db.$queryRaw<{ seriesId: string; version: number }[]>`
    INSERT INTO plan_series (network_id, kind, timetable, last_version)
    VALUES (${networkId}::uuid, ${kind}, ${timetable}, 1)
    ON CONFLICT (network_id, kind, timetable) DO UPDATE SET last_version = plan_series.last_version + 1
    RETURNING id AS "seriesId", last_version AS version`;
  return taken;
}

/** Now by the database's clock, and after the series' last publication, so that their times give their order. */
export async function nextPublicationTime(db: Db, seriesId: string): Promise<Date> {
  const [{ milliseconds }] = await db.$queryRaw<{ milliseconds: number }[]>`
    SELECT floor(1000 * extract(epoch FROM greatest(clock_timestamp(), max(at) + interval '1 millisecond')))::float8
      AS milliseconds
    FROM publications WHERE series_id = ${seriesId}::uuid`;
  return new Date(milliseconds);
}
