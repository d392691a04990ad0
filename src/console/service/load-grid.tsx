import type { ReactNode } from "react";
import type { RouteRowFragment, ShiftColumnFragment } from "../generated/api.js";
import { formatClock } from "../text/times.js";
import { LoadCell } from "./load-cell.js";

export type Side = "figures" | "baseline";

interface LoadGridProps {
  shifts: ShiftColumnFragment[];
  routes: RouteRowFragment[];
  side: Side;
}

export function LoadGrid({ shifts, routes, side }: LoadGridProps): ReactNode {
  return (
    <div className="table-frame">
      <table style={{ "--shifts": shifts.length }} className="load-grid" aria-label="Load by route and shift">
        <thead>
          <tr>
            <th scope="col">Route</th>
            {shifts.map(({ shiftCode, shift }) => (
              <th key={shiftCode} scope="col">
                <strong>{shiftCode}</strong>{" "}
                {shift && `${formatClock(shift.startSeconds)}–${formatClock(shift.endSeconds)}`}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">
              <strong>All routes</strong>
            </th>
            {shifts.map((shift) => (
              <LoadCell key={shift.shiftCode} load={shift[side]} isTotal />
            ))}
          </tr>
          {routes.map(({ routeCode, route, shifts: served }) => (
            <tr key={routeCode}>
              <th scope="row">
                <strong>{routeCode}</strong> {route?.name}
              </th>
              {shifts.map(({ shiftCode }) => (
                <LoadCell
                  key={shiftCode}
                  load={served.find((each) => each.shiftCode === shiftCode)?.[side]}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
