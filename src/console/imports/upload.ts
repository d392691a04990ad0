// POST /files/import. It is no part of the GraphQL schema, so its types are written here.
import { addressOf, Refusal, request } from "../client/requests.js";
import { textOf } from "../ui/form.js";

export interface ImportProblem {
  file: string;
  row: number | null;
  column: string | null;
  value: string | null;
  message: string;
}

export interface ImportReport {
  network: { id: string; name: string } | null;
  created: boolean;
  dryRun: boolean;
  changes: { collection: string; added: number; updated: number; removed: number; examples: string[] }[];
  warnings: ImportProblem[];
  notes: string[];
}

const PARAMETERS = ["network", "networkId", "date", "timetable", "encoding", "decimal", "dryRun"];

/** A browser will not read a file that was saved after it was chosen, as one is when its problems are mended. */
async function readable(file: File): Promise<File> {
  try {
    await file.slice(0, 1).arrayBuffer();
    return file;
  } catch (cause) {
    throw new Error(
      `${file.name} has changed since you chose it, or cannot be read. Choose the files again.`,
      { cause },
    );
  }
}

/** `values` has the route's parameters by name, and each file under "file". */
export async function upload(values: FormData): Promise<ImportReport> {
  const query = new URLSearchParams();
  for (const name of PARAMETERS) {
    const value = textOf(values, name);
    if (value !== null) query.set(name, value);
  }
  const body = new FormData();
  for (const file of values.getAll("file") as File[]) body.append("file", await readable(file));
  const response = await request(addressOf(`/files/import?${query}`), { method: "POST", body });
  return (await response.json()) as ImportReport;
}

export function problemsOf(error: Error | null): ImportProblem[] {
  return error instanceof Refusal ? ((error.extensions.problems as ImportProblem[] | undefined) ?? []) : [];
}
