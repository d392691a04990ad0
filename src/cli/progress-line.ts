// Progress on standard error: one line that changes on a terminal, and a line now and then in a log.
import cliProgress from "cli-progress";

/** Work that ends sooner shows nothing. */
const QUIET_MS = 700;
const LOG_LINE_MS = 5000;

export async function withProgress<Result>(
  work: (show: (status: string) => void) => Promise<Result>,
): Promise<Result> {
  const started = Date.now();
  let status = "";
  const format = (): string => `${Math.round((Date.now() - started) / 1000)} s: ${status}`;
  const line = new cliProgress.SingleBar({ format, clearOnComplete: true, linewrap: true });
  const timer = process.stderr.isTTY
    ? setTimeout(() => line.start(1, 0), QUIET_MS)
    : setInterval(() => console.error(format()), LOG_LINE_MS);
  try {
    return await work((latest) => (status = latest));
  } finally {
    clearTimeout(timer);
    line.stop();
  }
}
