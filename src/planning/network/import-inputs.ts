import { readInputs } from "../../formats/read-inputs.js";
import type { ReadOptions } from "../../formats/read-options.js";
import type { Actor } from "../access.js";
import type { Services } from "../services.js";
import { findImportTarget, importBatch, type ImportRequest } from "./import-batch.js";
import type { ImportReport } from "./import-report.js";

export interface ImportInputsRequest extends Omit<ImportRequest, "batch"> {
  paths: string[];
  read?: ReadOptions;
}

/** Reads feeds, tables and benchmark files, and imports them together. */
export async function importInputs(
  services: Services,
  actor: Actor,
  { paths, read, ...request }: ImportInputsRequest,
): Promise<ImportReport> {
  // A refusal should not wait for a large feed to be read.
  await findImportTarget(services.database.prisma, actor, request.network);
  return importBatch(services, actor, { ...request, batch: await readInputs(paths, read) });
}
