import { readKey } from "./key.js";

/** The server turned a request away. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly extensions: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

interface ErrorBody {
  errors?: { message: string; extensions?: Record<string, unknown> }[];
}

/** Relative to the page, so that the console also works behind a proxy that adds a prefix. */
export function addressOf(path: string): string {
  return new URL(`.${path}`, location.href).href;
}

/** `fetch` with the key. It throws what a person can read. */
export async function request(address: RequestInfo | URL, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  headers.set("authorization", `Bearer ${readKey()}`);
  const response = await fetch(address, { ...init, headers }).catch((cause: unknown) => {
    if (init.signal?.aborted) throw cause;
    throw new Error("The server cannot be reached. Check that it is running, and try again.", { cause });
  });
  if (response.ok) return response;
  const { errors } = (await response.json().catch(() => ({}))) as ErrorBody;
  const { message = `The server answered with status ${response.status}.`, extensions } = errors?.[0] ?? {};
  throw new Refusal(message, response.status, extensions);
}
