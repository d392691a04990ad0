import type { Collection, Entities } from "./network-data.js";
import type { NetworkSettings } from "./network.js";

/** Something wrong or doubtful in an input. Rows count from 1, as an editor shows them. */
export interface ImportProblem {
  file: string;
  row: number | null;
  column: string | null;
  value: string | null;
  message: string;
}

export interface ImportedRow<Entity> {
  /** Its key, and the fields whose columns the file has. A blank cell gives the field's blank value. */
  fields: Partial<Entity>;
  file: string;
  row: number | null;
}

export type ImportedRows = { [C in Collection]: ImportedRow<Entities[C]>[] };

/** The feed that a timetable came from, kept so that an export can leave the rest of it unchanged. */
export interface ImportedFeed {
  timetable: string;
  /** A zip file or a folder. */
  path: string;
}

/** What the readers made of some inputs, before references are resolved against a network. */
export interface ImportBatch {
  rows: ImportedRows;
  /** What a settings table gave. */
  settings?: Partial<NetworkSettings>;
  /** Timetables given whole: their stored trips that the batch lacks are removed. */
  wholeTimetables: string[];
  feeds: ImportedFeed[];
  /** Any of these refuses the import. */
  problems: ImportProblem[];
  warnings: ImportProblem[];
  /** What was chosen or left out, such as the busiest date or the tram trips. */
  notes: string[];
}

/** `depots.csv, row 4, capacity: "12O" is not a whole number.` */
export function describeProblem({ file, row, column, message }: ImportProblem): string {
  const where = [file, row === null ? null : `row ${row}`, column].filter(Boolean).join(", ");
  return where ? `${where}: ${message}` : message;
}
