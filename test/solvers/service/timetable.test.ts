import fc from "fast-check";
import { expect, it } from "vitest";
import { checkService } from "../../../src/check/service/check-service.js";
import type { Service, ServiceInputs } from "../../../src/model/service.js";
import { formatClock } from "../../../src/model/units.js";
import { generateTimetable } from "../../../src/solvers/service/timetable.js";
import { serviceInputs, serviceOptions } from "../../support/service-inputs.js";

const busTypes = [
  { code: "small", capacity: 50 },
  { code: "large", capacity: 90 },
];

function generate(inputs: ServiceInputs, services: Service[]) {
  return generateTimetable(inputs, checkService(inputs, serviceOptions(), { services }).figures.cells, "new");
}

function oneShift(route: object, trips: number, demand: object[] = []) {
  const inputs = serviceInputs({
    routes: [{ code: "R", dailyPassengers: 1, ...route }],
    shifts: [{ code: "am" }],
    busTypes,
    demand,
  });
  return generate(inputs, [{ route: "R", shift: "am", busType: "small", trips, buses: 2 }]);
}

it("sends trips from the two ends in turn, at equal intervals", () => {
  const { trips, buses } = oneShift({}, 4);
  expect(
    trips.map(
      (trip) =>
        `${trip.code} ${trip.from} ${formatClock(trip.departsSeconds)} ${trip.to} ${formatClock(trip.arrivesSeconds)}`,
    ),
  ).toEqual([
    "R-1 A 06:00:00 B 06:30:00",
    "R-2 B 06:30:00 A 07:00:00",
    "R-3 A 07:00:00 B 07:30:00",
    "R-4 B 07:30:00 A 08:00:00",
  ]);
  expect([...buses]).toEqual([["small", 1]]);
});

it("runs a circular route in one direction", () => {
  expect(oneShift({ to: "A" }, 3).trips.map(({ direction }) => direction)).toEqual([0, 0, 0]);
});

it("takes a missing running time from the trips per bus", () => {
  // 120 minutes ÷ 7 is just over 17.
  const [trip] = oneShift({ seconds: null }, 1, [{ route: "R", shift: "am", tripsPerBus: 7 }]).trips;
  expect(trip.arrivesSeconds - trip.departsSeconds).toBe(17 * 60);
});

it("refuses a route with no termini", () => {
  expect(() => oneShift({ from: null }, 1)).toThrow(/Route R lacks its two termini/);
});

it("has just the plan's trips, and keeps every headway across the shifts' boundaries", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const shift = fc.record({
    length: between(20, 400),
    headway: between(3, 60),
    extra: between(0, 40),
    largeShare: between(0, 4),
  });
  const property = fc.property(
    fc.array(shift, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(60, 45),
    fc.constantFrom(1, 2),
    (day, unit, directions) => {
      let clock = 18_000;
      const shifts = day.map(({ length, headway }, index) => ({
        code: `S${index}`,
        startSeconds: clock,
        endSeconds: (clock += length * unit),
        maxHeadwaySeconds: headway * unit,
      }));
      const services = day.flatMap(({ length, headway, extra, largeShare }, index) => {
        const trips = directions * Math.ceil(length / headway) + extra;
        const large = Math.floor((trips * largeShare) / 4);
        const cell = { route: "R", shift: `S${index}`, buses: 0 };
        return [
          { ...cell, busType: "large", trips: large },
          { ...cell, busType: "small", trips: trips - large },
        ];
      });
      const { trips } = generate(
        serviceInputs({ routes: [{ code: "R", dailyPassengers: 1 }], shifts, busTypes }),
        services,
      );
      const shiftOf = (index: number) =>
        shifts.findLast(({ startSeconds }) => startSeconds <= trips[index].departsSeconds)!;

      for (const { shift, busType, trips: count } of services) {
        expect(
          trips.filter((trip, index) => shiftOf(index).code === shift && trip.busTypes[0] === busType),
        ).toHaveLength(count);
      }
      const gaps = trips.slice(directions).map((trip, earlier) => ({
        gap: trip.departsSeconds - trips[earlier].departsSeconds,
        limit: Math.max(
          shiftOf(earlier).maxHeadwaySeconds,
          directions === 1 ? 0 : shiftOf(earlier + 2).maxHeadwaySeconds,
        ),
      }));
      expect(gaps.filter(({ gap, limit }) => gap > limit || gap <= 0)).toEqual([]);
      expect(
        trips.every((trip, index) => trip.from === "AB"[index % 2] && trip.direction === index % 2),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 100 });
});
