export interface ImportLimits {
  /** Of one upload, or one zip file. */
  uploadBytes: number;
  /** Of one input, unpacked. */
  unpackedBytes: number;
  /** In one zip file or folder. */
  files: number;
  /** Of one file of a feed. */
  feedRows: number;
  /** On the feed's date, with frequencies expanded. */
  trips: number;
  /** Of all tables together, or the arcs of a benchmark file. */
  tableRows: number;
  /** Of one workbook, unpacked. Unlike the other formats, it is read whole. */
  workbookBytes: number;
}

export const DEFAULT_LIMITS: ImportLimits = {
  uploadBytes: 1e9,
  unpackedBytes: 4e9,
  files: 2000,
  feedRows: 40_000_000,
  trips: 300_000,
  tableRows: 2_500_000,
  workbookBytes: 100e6,
};

export type DecimalMark = "point" | "comma";

interface ReadProgress {
  file: string;
  /** From 0 to 1. */
  share: number;
}

export interface ReadOptions {
  /** The date of a feed to take, as YYYY-MM-DD. The default is its busiest. */
  date?: string | null;
  /** The timetable of trips that name none. The default for a feed is its date. */
  timetable?: string | null;
  /** The code page of files that are not Unicode, such as `windows-1257`. The default is a guess. */
  encoding?: string | null;
  /** Settles a number such as 1.234 where the table itself does not. */
  decimal?: DecimalMark | null;
  limits?: Partial<ImportLimits>;
  onProgress?: (progress: ReadProgress) => void;
}
