import { addressOf, request } from "./requests.js";

const TIME_TO_SAVE_MS = 60_000;

function fileNameOf({ headers }: Response): string {
  const disposition = headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? "export");
}

/** A plain link cannot carry the key, so the file is fetched and then handed to the browser. */
export async function download(path: string): Promise<void> {
  const response = await request(addressOf(path));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileNameOf(response);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIME_TO_SAVE_MS);
}
