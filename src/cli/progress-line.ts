// Progress on standard error: one line that changes on a terminal, and a line now and then in a log.
import cliProgress from "cli-progress";

/** Work that ends sooner shows nothing. */
const QUIET_MS = 700;
const LOG_LINE_MS = 10_000;

export async function withProgress<Result>(
  work: (show: (status: string) => void) => Promise<Result>,
): Promise<Result> {
  const started = Date.now();
  let status = "";
  const line = new cliProgress.SingleBar({
    format: () => `${Math.round((Date.now() - started) / 1000)} s: ${status}`,
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: LOG_LINE_MS,
    clearOnComplete: true,
    linewrap: true,
  });
  const timer = setTimeout(() => line.start(1, 0), process.stderr.isTTY ? QUIET_MS : LOG_LINE_MS / 2);
  try {
    return await work((latest) => (status = latest));
  } finally {
    clearTimeout(timer);
    line.stop();
  }
}
