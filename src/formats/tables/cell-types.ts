import type { DepotBusType } from "../../model/network.js";
import {
  LATEST_SECONDS,
  SECONDS_PER_DAY,
  formatClock,
  fromKm,
  fromMinutes,
  toKm,
  toMinutes,
  type Seconds,
} from "../../model/units.js";
import { formatNumber, listOf } from "../../model/wording.js";
import { formatDay, parseClock, parseDay } from "../input/times.js";
import type { DecimalMark } from "../read-options.js";
import { readingsOf } from "./numbers.js";
import { textOfCell, type Cell, type OutputCell } from "./sheet.js";

/** Why a cell was not read. It completes a sentence that starts with the cell's value. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

/** How one kind of value stands in a cell that is not empty. */
export interface CellType<Value> {
  /** `mark` is the table's decimal mark, where known. */
  read(cell: Cell, mark: DecimalMark | null): Value | Unreadable;
  write(value: Value): OutputCell;
  numeric?: boolean;
}

interface NumberRule {
  least: number;
  most: number;
  /** Which reading of 1.234 or 1,234 the quantity allows: a latitude is never a thousand. */
  prefer?: (a: number, b: number) => number;
  /** A sign that may stand beside the digits. */
  sign?: RegExp;
}

function numberIn(cell: Cell, mark: DecimalMark | null, rule: NumberRule): number | Unreadable {
  const value = typeof cell === "number" ? cell : parseNumber(textOfCell(cell), mark, rule);
  if (value instanceof Unreadable || (value >= rule.least && value <= rule.most)) return value;
  return new Unreadable(`is not between ${formatNumber(rule.least, 3)} and ${formatNumber(rule.most)}`);
}

const NOT_A_NUMBER = new Unreadable("is not a number");

function parseNumber(
  text: string,
  mark: DecimalMark | null,
  { prefer, sign }: NumberRule,
): number | Unreadable {
  const readings = readingsOf(sign === undefined ? text : text.replace(sign, "").trim());
  const { point, comma } = readings;
  if (point === null || comma === null || point === comma) return point ?? comma ?? NOT_A_NUMBER;
  if (mark !== null) return readings[mark] ?? NOT_A_NUMBER;
  return (
    prefer?.(point, comma) ??
    new Unreadable(
      `could be ${point} or ${comma}. Write it another way, or set the decimal option to point or comma`,
    )
  );
}

export function decimal(rule: NumberRule): CellType<number> {
  return { read: (cell, mark) => numberIn(cell, mark, rule), write: (value) => value, numeric: true };
}

function converted(
  type: CellType<number>,
  from: (shown: number) => number | Unreadable,
  to: (value: number) => number,
): CellType<number> {
  return {
    read(cell, mark) {
      const shown = type.read(cell, mark);
      return shown instanceof Unreadable ? shown : from(shown);
    },
    write: to,
    numeric: true,
  };
}

export function whole(least: number, most: number): CellType<number> {
  const notWhole = new Unreadable("is not a whole number");
  return {
    ...decimal({ least, most }),
    read(cell, mark) {
      const value = numberIn(cell, mark, { least, most, prefer: Math.max });
      return value === NOT_A_NUMBER || (typeof value === "number" && !Number.isInteger(value))
        ? notWhole
        : value;
    },
  };
}

export const count = whole(0, 1e9);
export const amount = decimal({ least: 0, most: 1e12 });
export const money = decimal({ least: 0, most: 1e15, sign: /^\p{Sc}|\p{Sc}$/u });
export const factor = decimal({ least: 0.001, most: 1000, prefer: Math.min });
export const latitude = decimal({ least: -90, most: 90, prefer: Math.min, sign: /°$/ });
export const longitude = decimal({ least: -180, most: 180, prefer: Math.min, sign: /°$/ });
export const km = converted(decimal({ least: 0, most: 1e6, prefer: Math.min, sign: /km$/i }), fromKm, toKm);

const plainMinutes = converted(
  decimal({ least: 0, most: toMinutes(LATEST_SECONDS), sign: /min$/i }),
  fromMinutes,
  // Four decimals are enough to give every second back.
  (seconds) => Number(toMinutes(seconds).toFixed(4)),
);

export const minutes: CellType<Seconds> = {
  ...plainMinutes,
  read(cell, mark) {
    // 12:30 could be hours or minutes, but 0:12:30 and a spreadsheet's time are plain.
    const isClock = cell instanceof Date || /^\d+:\d\d:\d\d$/.test(String(cell));
    return isClock ? time.read(cell, mark) : plainMinutes.read(cell, mark);
  },
};

/** 0.4 or 40%. */
export function share(most: number): CellType<number> {
  const fraction = decimal({ least: 0, most, prefer: Math.min });
  const percent = decimal({ least: 0, most: 100 * most, prefer: Math.min, sign: /%$/ });
  const fromPercent = converted(percent, (shown) => Number((shown / 100).toPrecision(15)), Number);
  return {
    ...fraction,
    read: (cell, mark) => (String(cell).endsWith("%") ? fromPercent : fraction).read(cell, mark),
  };
}

/** Day 0 of a workbook's two systems of dates. A time cell is a moment shortly after one of them. */
const WORKBOOK_EPOCHS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];

function secondsIn(cell: Cell): Seconds | null {
  if (cell instanceof Date) {
    const epoch = WORKBOOK_EPOCHS.find((start) => start <= cell.getTime());
    return epoch === undefined ? null : Math.round((cell.getTime() - epoch) / 1000);
  }
  // A time that has lost its format is a part of a day. A larger number may mean hours.
  if (typeof cell === "number") return cell >= 0 && cell < 1 ? Math.round(cell * SECONDS_PER_DAY) : null;
  return parseClock(String(cell));
}

export const time: CellType<Seconds> = {
  read(cell) {
    const seconds = secondsIn(cell);
    if (seconds === null) return new Unreadable("is not a time such as 6:05, 06:05:00, 6:05 PM or 25:10");
    return seconds <= LATEST_SECONDS
      ? seconds
      : new Unreadable("is not a time within 7 days of the day's start");
  },
  write: formatClock,
};

export const date: CellType<string> = {
  read(cell) {
    const day = parseDay(textOfCell(cell));
    return day === null ? new Unreadable("is not a date such as 2025-01-31") : formatDay(day);
  },
  write: (value) => value,
};

export const text: CellType<string> = {
  read(cell) {
    if (!(cell instanceof Date)) return String(cell);
    return new Unreadable(
      "is a date or time, where text is expected. Format the column as text, and type it again",
    );
  },
  write: (value) => value,
};

export const yesOrNo: CellType<boolean> = {
  read(cell) {
    if (/^(yes|y|true|1|x)$/i.test(String(cell))) return true;
    return /^(no|n|false|0)$/i.test(String(cell)) ? false : new Unreadable("is neither yes nor no");
  },
  write: (value) => (value ? "yes" : "no"),
};

export function oneOf<Choice extends string>(choices: readonly Choice[]): CellType<Choice> {
  const unknown = new Unreadable(`is none of ${listOf(choices.map((choice) => choice.toLowerCase()))}`);
  return {
    read: (cell) =>
      choices.find((choice) => choice === String(cell).toUpperCase().replaceAll(/[ -]/g, "_")) ?? unknown,
    write: (value) => value.toLowerCase(),
  };
}

/** The items between semicolons, commas or bars. A backslash makes the next of these, or a colon, plain. */
function itemsIn(cell: Cell): string[] {
  const items = textOfCell(cell).match(/(?:\\.|[^;,|])+/gs) ?? [];
  return items.map((item) => item.trim()).filter(Boolean);
}

const unescapeItem = (item: string): string => item.replaceAll(/\\([;,|:\\])/g, "$1");
const escapeItem = (item: string): string => item.replaceAll(/[;,|\\]/g, "\\$&");

export const codes: CellType<string[]> = {
  read: (cell) => itemsIn(cell).map(unescapeItem),
  write: (value) => value.map(escapeItem).join(";") || null,
};

/** `Rigid; Articulated:20` takes any number of the first type, and twenty of the second. */
export const depotBusTypes: CellType<DepotBusType[]> = {
  read(cell, mark) {
    const busTypes: DepotBusType[] = [];
    for (const item of itemsIn(cell)) {
      const [, name = "", limit] = /^((?:\\.|[^:])*)(?::(.*))?$/s.exec(item) as (string | undefined)[];
      const places = limit === undefined ? null : count.read(limit.trim(), mark);
      if (places instanceof Unreadable) return new Unreadable("is not a list such as Rigid; Articulated:20");
      busTypes.push({ busType: unescapeItem(name.trim()), places });
    }
    return busTypes;
  },
  write: (value) =>
    value
      .map(
        ({ busType, places }) =>
          escapeItem(busType).replaceAll(":", "\\:") + (places === null ? "" : `:${places}`),
      )
      .join(";") || null,
};
