// What must be carried, and in which buses.
import type { Declaration } from "../generic/declaration.js";
import { reference, references } from "../generic/reference-fields.js";
import { amount, code, km, minutes, text, timeOfDay, whole } from "../generic/value-fields.js";

export const BUS_TYPES: Declaration<"busTypes"> = {
  collection: "busTypes",
  fields: {
    code: code(),
    capacity: whole("The passengers that one bus carries."),
    available: whole("The buses of this type in the fleet. Null is unlimited."),
    fixedCost: amount("The cost of one bus for a day, in the network's currency."),
    costPerKm: amount("The cost of a km, in the network's currency."),
    rangeMetres: km("rangeKm", "How far one bus can go in a day, in km. Null is unlimited."),
  },
  onDelete: "While a depot, route, trip or schedule names it, this gets `IN_USE`.",
};

export const ROUTES: Declaration<"routes"> = {
  collection: "routes",
  fields: {
    code: code(),
    name: text("Its name."),
    from: reference("Its first terminus."),
    to: reference("Its last terminus."),
    metres: km("km", "The length of one trip, in km."),
    seconds: minutes("minutes", "The time of one trip, in minutes."),
    dailyPassengers: amount("Its passengers in a day."),
    buses: whole("The buses that it has today."),
    fleetShare: amount("Its share of the fleet, from 0 to 1."),
    minBuses: whole("The fewest buses that a service plan gives it in a shift."),
    busTypes: references("The bus types that may run it. Empty takes any."),
  },
  onDelete: "Its demand and layover rules go with it; while it has trips, this gets `IN_USE`.",
};

export const SHIFTS: Declaration<"shifts"> = {
  collection: "shifts",
  fields: {
    code: code(),
    startSeconds: timeOfDay("When it starts"),
    endSeconds: timeOfDay("When it ends"),
    demandShare: amount("Its share of a day's passengers, from 0 to 1."),
    maxHeadwaySeconds: minutes("maxHeadwayMinutes", "The longest wait between a route's trips, in minutes."),
  },
  onDelete: "Its demand goes with it.",
};

export const DEMAND: Declaration<"demand"> = {
  collection: "demand",
  fields: {
    route: reference("The route."),
    shift: reference("The shift."),
    passengers: amount("Its passengers. Null takes the route's daily passengers times the shift's share."),
    tripsPerBus: whole("The trips that one bus makes. Null takes the shift's length over the route's time."),
  },
};
