import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { ImportLimits } from "../read-options.js";
import { fileOnDisk, isClutter, unreadable, type InputFile } from "./input-file.js";
import { tooLarge } from "./refusal.js";

const DEEPEST_SUBFOLDER = 3;

/** The files of a folder and its subfolders, in the order of their paths. */
export async function listFolder(path: string, name: string, limits: ImportLimits): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const folders = [""];
  for (const folder of folders) {
    const entries = await readdir(join(path, folder)).catch((error: unknown) => {
      throw unreadable(`${name}/${folder}`, error);
    });
    for (const entry of entries.sort().filter((entry) => !isClutter(entry))) {
      const innerPath = folder + entry;
      const diskPath = join(path, innerPath);
      // A dangling link is no input.
      const found = await stat(diskPath).catch(() => null);
      if (found?.isFile()) files.push(fileOnDisk(diskPath, `${name}/${innerPath}`, innerPath, found.size));
      if (found?.isDirectory() && innerPath.split("/").length <= DEEPEST_SUBFOLDER)
        folders.push(`${innerPath}/`);
      if (files.length + folders.length - 1 > limits.files) {
        throw tooLarge(name, limits.files, "files", "Name the folder that holds the feed or the tables.");
      }
    }
  }
  return files;
}
