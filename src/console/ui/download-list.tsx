import { useState, type ReactNode } from "react";
import { download } from "../client/download.js";
import { useAction } from "../client/use-action.js";
import { ErrorNotice } from "./notice.js";

const LABELS = {
  XLSX: "Excel",
  CSV: "CSV",
  ZIP: "CSV zip",
  GEOJSON: "GeoJSON",
  GTFS: "GTFS",
  TODS: "TODS",
  TEMPLATE: "Template",
};

export interface Download {
  format: keyof typeof LABELS;
  description: string;
  path: string;
}

export function DownloadList({ files }: { files: Download[] }): ReactNode {
  const { run, busy, error } = useAction();
  const [asked, setAsked] = useState<string | null>(null);
  const fetchFile = (path: string): void => run(() => (setAsked(path), download(path)));
  return (
    <>
      <ul className="downloads">
        {files.map(({ format, description, path }) => (
          <li key={path}>
            <button type="button" aria-busy={busy && asked === path} onClick={() => fetchFile(path)}>
              {LABELS[format]}
            </button>
            <span className="muted">{description}</span>
          </li>
        ))}
      </ul>
      <ErrorNotice error={error} />
    </>
  );
}
