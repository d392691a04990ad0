// A whole import, in a process with its own connection. If the process is ended, its transaction leaves nothing.
import type { Actor } from "../access.js";
import type { Settings } from "../settings.js";
import { startServices } from "../start-services.js";
import { importInputs, type ImportInputsRequest } from "./import-inputs.js";
import type { ImportReport } from "./import-report.js";

export interface ImportTask {
  settings: Settings;
  actor: Actor;
  request: ImportInputsRequest;
}

export default async function importInThread({
  settings,
  actor,
  request,
}: ImportTask): Promise<ImportReport> {
  const services = await startServices(settings);
  try {
    return await importInputs(services, actor, request);
  } finally {
    await services.close();
  }
}
