import type { Service, ServiceSolution } from "../../../model/service.js";
import { UserError } from "../../../model/user-error.js";

const keyOf = ({ route, shift, busType }: Service): string => JSON.stringify([route, shift, busType]);

/** Each change replaces the service of its route, shift and bus type, or adds it. */
export function editService({ services }: ServiceSolution, changes: Service[]): ServiceSolution {
  if (changes.length === 0)
    throw new UserError("INVALID", "Give at least one service to change.", { field: "services" });
  const edited = new Map([...services, ...changes].map((service) => [keyOf(service), service]));
  return { services: [...edited.values()].filter(({ trips, buses }) => trips !== 0 || buses !== 0) };
}
