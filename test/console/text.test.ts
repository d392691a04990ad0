import { readFileSync } from "node:fs";
import { buildSchema, type GraphQLObjectType } from "graphql";
import { expect, it } from "vitest";
import { OPTIONS } from "../../src/console/solve/options.js";
import { formatChange, formatMeasure } from "../../src/console/text/numbers.js";
import { formatClock, formatDuration } from "../../src/console/text/times.js";

it("writes times of the service day on both sides of midnight", () => {
  expect([0, 8 * 3600 + 359, 25.5 * 3600, -600].map(formatClock)).toEqual([
    "00:00",
    "08:05",
    "25:30",
    "−00:10",
  ]);
});

it("writes durations in the two largest units", () => {
  expect([0.034, 12.4, 59.7, 95, 3599.9, 5430].map(formatDuration)).toEqual([
    "0.03 s",
    "12 s",
    "1 min",
    "1 min 35 s",
    "1 h",
    "1 h 31 min",
  ]);
});

it("writes measures with their units, and changes with their signs", () => {
  expect(formatMeasure(12_345.67, "km")).toBe("12,346 km");
  expect(formatMeasure(99.94, "money", "EUR")).toBe("99.9 EUR");
  expect(formatMeasure(null, "km")).toBe("–");
  expect([-3, 0, 0.25].map((value) => formatChange(value, "hours"))).toEqual([
    "−3 h",
    "no change",
    "+0.25 h",
  ]);
  expect(formatChange(2, "percent")).toBe("+2 points");
});

it("shows in the solve form the defaults that the schema gives", () => {
  const schema = buildSchema(readFileSync("schema/schema.graphql", "utf8"));
  for (const [kind, options] of Object.entries(OPTIONS)) {
    const fields = (
      schema.getType(`${kind[0]}${kind.slice(1).toLowerCase()}Options`) as GraphQLObjectType
    ).getFields();
    for (const [name, { choices, blank }] of Object.entries(options)) {
      const shown = choices ? Object.keys(choices)[0] : /^\d/.test(blank!) ? blank : undefined;
      expect(shown, `${kind} ${name}`).toBe(/Default: (\S+)\.$/.exec(fields[name].description!)?.[1]);
    }
  }
});
