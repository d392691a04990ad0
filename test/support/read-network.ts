// Networks straight from files, with no database.
import { readInputs } from "../../src/formats/read-inputs.js";
import type { ReadOptions } from "../../src/formats/read-options.js";
import { blocksInputsOf } from "../../src/model/blocks-inputs.js";
import { describeProblem } from "../../src/model/import-batch.js";
import { emptyNetworkData } from "../../src/model/network-data.js";
import { DEFAULT_SETTINGS } from "../../src/model/network.js";
import { mergeImport } from "../../src/planning/network/merge-import.js";

/** What importing some files into an empty network gives, problems included. */
export async function tryReadNetwork(paths: string | string[], options: ReadOptions = {}) {
  const batch = await readInputs([paths].flat(), options);
  return { ...mergeImport(emptyNetworkData(), batch), settings: { ...DEFAULT_SETTINGS, ...batch.settings } };
}

async function readSoundNetwork(paths: string | string[], options: ReadOptions) {
  const network = await tryReadNetwork(paths, options);
  if (network.problems.length > 0) throw new Error(network.problems.map(describeProblem).join("\n"));
  return network;
}

export async function readNetwork(paths: string | string[], options: ReadOptions = {}) {
  return (await readSoundNetwork(paths, options)).data;
}

/** For the network's first timetable. */
export async function readBlocksInputs(paths: string | string[], options: ReadOptions = {}) {
  const { data, settings } = await readSoundNetwork(paths, options);
  return blocksInputsOf(data, settings, data.timetables[0]);
}
