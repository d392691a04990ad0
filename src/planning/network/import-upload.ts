import { withScratchFolder } from "../../formats/scratch-folder.js";
import type { Actor } from "../access.js";
import { lanes } from "../lanes.js";
import type { Services } from "../services.js";
import { findImportTarget } from "./import-batch.js";
import type { ImportInputsRequest } from "./import-inputs.js";
import type { ImportReport } from "./import-report.js";
import type { ImportTask } from "./import-thread.js";

interface UploadRequest extends Pick<ImportInputsRequest, "network" | "dryRun" | "read"> {
  /** Saves the files under a folder, and gives their paths. It is called only if the actor may import. */
  receive(folder: string): Promise<string[]>;
  signal: AbortSignal;
}

/** An import for a server, which must go on answering while the files are read, checked and written. */
export async function importUpload(
  services: Services,
  actor: Actor,
  { receive, signal, ...request }: UploadRequest,
): Promise<ImportReport> {
  await findImportTarget(services.database.prisma, actor, request.network);
  return withScratchFolder(async (folder) => {
    const task: ImportTask = {
      settings: { ...services.settings, databaseUrl: services.database.url },
      actor,
      request: { ...request, paths: await receive(folder) },
    };
    const moduleUrl = new URL("./import-thread.js", import.meta.url);
    return lanes.files.run(services, { moduleUrl, load: () => task, signal });
  });
}
