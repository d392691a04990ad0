// Where buses go and stay.
import type { DeadheadSource } from "../../../model/network.js";
import { enumOf } from "../../core/enums.js";
import type { Declaration } from "../generic/declaration.js";
import { busTypesWithPlaces, place, reference } from "../generic/reference-fields.js";
import {
  amount,
  code,
  filtering,
  km,
  minutes,
  oneOf,
  readOnly,
  text,
  whole,
} from "../generic/value-fields.js";

const placeFields = {
  code: code(),
  name: text("Its name."),
  lat: amount("Its latitude, in degrees north (WGS 84)."),
  lon: amount("Its longitude, in degrees east (WGS 84)."),
};

export const TERMINI: Declaration<"termini"> = {
  collection: "termini",
  fields: {
    ...placeFields,
    busesRequired: whole("The buses that start their day here, for an expansion plan without schedules."),
  },
  onDelete: "Its deadheads and layover rules go with it; any other use gets `IN_USE`.",
};

export const DEPOTS: Declaration<"depots"> = {
  collection: "depots",
  fields: {
    ...placeFields,
    terminus: reference("The terminus at which it lies. Only then may the two share a code."),
    capacity: whole("The buses that it can house. Null is unlimited, and 0 is a candidate site."),
    minBuses: whole("The fewest buses that it must house."),
    busTypes: busTypesWithPlaces("The bus types that it takes. Empty takes any."),
    costPerMinute: amount("The cost of a minute's driving by its buses, in the network's currency."),
    maxExpansion: whole("The most places that can be added."),
    costPerPlace: amount("The cost of adding one place, in the network's currency."),
    fixedCost: amount("The cost of building here at all, in the network's currency."),
  },
  onDelete: "Its deadheads and its managers' keys go with it; any other use gets `IN_USE`.",
};

const DeadheadSourceType = enumOf<DeadheadSource>("DeadheadSource", "Where a deadhead's figures came from.", {
  PLANNER: "A file or an edit. Filling from a road router leaves it alone.",
  OSRM: "An OSRM road router.",
});

export const DEADHEADS: Declaration<"deadheads"> = {
  collection: "deadheads",
  fields: {
    from: place("The terminus or depot where it starts."),
    to: place("The terminus or depot where it ends."),
    metres: km("km", "Its length in km. Null follows from its time, at the network's deadhead speed."),
    seconds: minutes(
      "minutes",
      "Its time in minutes. Null follows from its length, at the network's deadhead speed.",
    ),
    source: filtering(readOnly(oneOf(DeadheadSourceType, "Where its figures came from."))),
  },
};
