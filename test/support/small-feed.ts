// A synthetic feed. The stops A, M and B lie on the equator 0.01° apart, which is 1,111.95 m.
export const MONDAY = "2025-01-06";

export const SMALL_FEED = {
  "agency.txt": `agency_id,agency_name,agency_url,agency_timezone
1,Example,https://example.org,Etc/UTC
`,
  "stops.txt": `stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
A,Café Central,0,10,0,
M,Midway,0,10.01,0,
B,Harbour,0,10.02,1,
B1,Harbour 1,0,10.02,0,B
B2,Harbour 2,0,10.02,0,B
`,
  "routes.txt": `route_id,agency_id,route_short_name,route_long_name,route_type
R,1,7,Harbour line,3
TRAM,1,T,Tram,0
`,
  "calendar.txt": `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20250106,20250117
sat,0,0,0,0,0,1,0,20250106,20250117
`,
  "trips.txt": `route_id,service_id,trip_id,direction_id,block_id
R,week,out,0,old1
R,week,back,1,old2
R,sat,shopper,0,old1
TRAM,week,tram,0,1
`,
  "stop_times.txt": `trip_id,arrival_time,departure_time,stop_id,stop_sequence
out,05:58:00,06:00:00,A,1
out,06:10:00,06:10:00,M,2
out,06:20:00,06:22:00,B1,3
back,06:30:00,06:30:00,B2,1
back,06:50:00,06:50:00,A,2
shopper,10:00:00,10:00:00,A,1
shopper,10:20:00,10:20:00,B1,2
tram,07:00:00,07:00:00,A,1
tram,07:10:00,07:10:00,M,2
`,
};

type FeedFile = keyof typeof SMALL_FEED;

/** The feed with some rows added to its files, or some files added. */
export function smallFeedWith(added: Record<string, string>): Record<string, string> {
  const longer = Object.entries(added).map(([name, rows]) => [
    name,
    `${SMALL_FEED[name as FeedFile] ?? ""}${rows}\n`,
  ]);
  return { ...SMALL_FEED, ...Object.fromEntries(longer) };
}

export function smallFeedReplacing(
  name: FeedFile,
  old: string | RegExp,
  text: string,
): Record<string, string> {
  return { ...SMALL_FEED, [name]: SMALL_FEED[name].replace(old, text) };
}

export const FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n";
export const TRANSFERS = "from_trip_id,to_trip_id,transfer_type\n";
