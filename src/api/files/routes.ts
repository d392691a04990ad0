// Files go up and down by these routes, which stand behind the same keys as /graphql.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import contentDisposition from "content-disposition";
import { Router, type Request, type Response } from "express";
import { rowIdOf, toGlobalId } from "../../model/global-id.js";
import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";
import { TEMPLATE, withExportApart, type ExportFile } from "../../planning/exports/export-file.js";
import { EXPORT_FORMATS } from "../../planning/exports/export-formats.js";
import { exportNetwork } from "../../planning/exports/export-network.js";
import { exportPlan } from "../../planning/exports/export-plan.js";
import type { ImportTarget } from "../../planning/network/import-batch.js";
import { importUpload } from "../../planning/network/import-upload.js";
import type { Services } from "../../planning/services.js";
import { actorOf } from "../server/authenticate.js";
import { receiveFiles } from "./receive-files.js";

const IMPORT_PARAMETERS = [
  "network",
  "networkId",
  "dryRun",
  "date",
  "timetable",
  "encoding",
  "decimal",
] as const;

export function fileRoutes(services: Services): Router {
  const router = Router();
  router.post("/files/import", async (request, response) => {
    const { network, networkId, dryRun, decimal, ...read } = parametersOf(request, IMPORT_PARAMETERS);
    const { network: row, ...report } = await importUpload(services, actorOf(response), {
      network: targetOf(network, networkId),
      dryRun: choiceOf("dryRun", dryRun === "" ? "true" : dryRun, ["true", "false"]) === "true",
      read: { ...read, decimal: choiceOf("decimal", decimal, ["point", "comma"]) },
      receive: (folder) => receiveFiles(request, folder, services.settings.maxUploadMb),
      signal: whenClosed(response),
    });
    response.json({ network: row && { id: toGlobalId("Network", row.id), name: row.name }, ...report });
  });
  router.get("/files/template", (_, response) => send(services, response, TEMPLATE));
  router.get("/files/networks/:id/:format", async (request, response) => {
    const { id, format } = request.params;
    const wanted = { networkId: rowIdOf("Network", id), format, ...parametersOf(request, ["table"]) };
    await send(services, response, await exportNetwork(services, actorOf(response), wanted));
  });
  router.get("/files/plans/:id/:format", async (request, response) => {
    const { id, format } = request.params;
    const wanted = { planId: rowIdOf("Plan", id), format, ...parametersOf(request, ["depot", "table"]) };
    await send(services, response, await exportPlan(services, actorOf(response), wanted));
  });
  return router;
}

/** An unknown parameter is refused: a misspelt `dryRun` would otherwise import for real. */
function parametersOf<Name extends string>(
  { query }: Request,
  names: readonly Name[],
): Partial<Record<Name, string>> {
  for (const [field, value] of Object.entries(query)) {
    if (!names.includes(field as Name)) {
      const message = `There is no parameter "${field}". This route takes ${listOf(names, names.length)}.`;
      throw new UserError("INVALID", message, { field });
    }
    if (typeof value !== "string") throw new UserError("INVALID", `Give ${field} only once.`, { field });
  }
  return { ...query } as Partial<Record<Name, string>>;
}

function choiceOf<const Choice extends string>(
  field: string,
  value: string | undefined,
  choices: Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new UserError("INVALID", `${field} is "${value}", but must be ${choices.join(" or ")}.`, { field });
}

function targetOf(name: string | undefined, id: string | undefined): ImportTarget {
  if (name !== undefined && id === undefined) return { name };
  if (name === undefined && id !== undefined) return { id: rowIdOf("Network", id, "networkId") };
  throw new UserError("INVALID", "Name the network, by either ?network=NAME or ?networkId=ID.", {
    field: "network",
  });
}

/** Work for a client that has gone is ended. */
function whenClosed(response: Response): AbortSignal {
  const controller = new AbortController();
  response.on("close", () => controller.abort());
  return controller.signal;
}

function send(services: Services, response: Response, file: ExportFile): Promise<void> {
  return withExportApart(services, file, whenClosed(response), async (path) => {
    response.type(EXPORT_FORMATS[file.format].mediaType);
    response.set({
      "Content-Disposition": contentDisposition(file.name),
      "Content-Length": (await stat(path)).size,
    });
    await pipeline(createReadStream(path), response);
  });
}
