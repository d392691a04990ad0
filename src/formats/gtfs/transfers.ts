import type { Trip } from "../../model/network.js";
import { quote } from "../input/refusal.js";
import type { Feed, FeedRow } from "./feed.js";

export type LinkableTrip = Pick<Trip, "code" | "departsSeconds" | "arrivesSeconds" | "nextTrip">;

/** Whether a row of transfers.txt says that one vehicle runs both its trips. */
function linksVehicle(row: FeedRow): boolean {
  return [4, 5].includes(row.number("transfer_type"));
}

/** Sets `nextTrip` where both trips of a link run on the date. */
export async function linkTrips(feed: Feed, trips: Map<string, LinkableTrip>): Promise<void> {
  const followers = new Set<LinkableTrip>();
  await feed.each("transfers.txt", (row) => {
    if (!linksVehicle(row)) return;
    const [from, to] = [trips.get(row.get("from_trip_id")), trips.get(row.get("to_trip_id"))];
    if (from === undefined || to === undefined || from.nextTrip === to.code) return;
    const leaveOut = (reason: string): void => {
      const message = `The link from trip ${quote(from.code)} to ${quote(to.code)} is left out: ${reason}.`;
      feed.reading.warn("links left out", row.at("to_trip_id"), message);
    };
    if (to.departsSeconds < from.arrivesSeconds)
      return leaveOut("the second leaves before the first arrives");
    if (from.nextTrip !== null || followers.has(to)) return leaveOut("a bus cannot split or join");
    from.nextTrip = to.code;
    followers.add(to);
  });
}
