// Real Chromium, on the pages of one test server.
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const MISSING = "Chromium was not found. Install it, or set CHROMIUM to its path.";
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const PATIENCE_MS = 90_000;

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CHROMIUM || onPath.find((file) => existsSync(file));
}

/**
 * Gives `open`, which loads an address of the server in a new profile. A test fails if its pages throw, break the
 * content security policy, or ask any origin but `url` and `otherOrigins`. Without Chromium it is skipped, except in CI.
 */
export function useBrowser(url: string, otherOrigins: string[] = []) {
  const executablePath = findChromium();
  const faults: string[] = [];
  let browser: Browser | undefined;

  beforeAll(async () => {
    if (executablePath) browser = await chromium.launch({ executablePath, args: FLAGS });
    else if (process.env.CI) throw new Error(MISSING);
    else console.warn(`The console's tests are skipped. ${MISSING}`);
  });
  beforeEach(({ skip }) => skip(browser === undefined, MISSING));
  afterEach(async () => {
    for (const context of browser?.contexts() ?? []) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  const isAllowed = (address: string) =>
    [url, ...otherOrigins].includes(new URL(address.replace(/^ws/, "http")).origin);
  const noteAddress = (address: string) =>
    isAllowed(address) || address.startsWith("data:") || faults.push(`Asked ${address}`);

  return async function open(hash: string, key?: string): Promise<Page> {
    const origins = key ? [{ origin: url, localStorage: [{ name: "blockyard.key", value: key }] }] : [];
    const context = await browser!.newContext({
      storageState: { cookies: [], origins },
      viewport: { width: 1400, height: 900 },
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    page.on("request", (request) => noteAddress(request.url()));
    page.on("websocket", (socket) => noteAddress(socket.url()));
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    await page.goto(`${url}/#${hash}`);
    return page;
  };
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true });
export const link = (within: Page | Locator, name: string) => within.getByRole("link", { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

/** Waits until the element's text, with its white space folded, matches. */
export function shows(element: Locator, text: string | RegExp) {
  const read = async () => (await element.innerText()).replace(/\s+/g, " ").trim();
  return expect.poll(read, { timeout: PATIENCE_MS }).toMatch(text);
}

/** The text of each cell in a table's body. */
export async function cellsOf(within: Page | Locator, name: string): Promise<string[][]> {
  const table = within.getByRole("table", { name, exact: true });
  await table.waitFor();
  return table
    .locator("tbody tr")
    .evaluateAll((rows: any[]) =>
      rows.map((row) => [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, " ").trim())),
    );
}
