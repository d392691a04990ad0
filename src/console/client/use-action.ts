import { useState } from "react";
import type { UserErrorPartsFragment } from "../generated/api.js";

/** A mutation did nothing, and said why. */
export class Rejection extends Error {
  constructor(readonly userErrors: UserErrorPartsFragment[]) {
    super(userErrors.map(({ message }) => message).join(" "));
  }
}

/** The payload of a mutation that is aliased `payload`. Its user errors are thrown. */
export async function accepted<Payload extends { userErrors: UserErrorPartsFragment[] }>(
  mutation: Promise<{ data?: { payload: Payload } }>,
): Promise<Payload> {
  const { payload } = (await mutation).data!;
  if (payload.userErrors.length > 0) throw new Rejection(payload.userErrors);
  return payload;
}

interface Action {
  run(work: () => Promise<unknown>): void;
  busy: boolean;
  error: Error | null;
}

/** The state of something that the user set off. While it is under way, a second click does nothing. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);
  function run(work: () => Promise<unknown>): void {
    if (busy) return;
    setBusy(true);
    setError(null);
    work()
      .catch(setError)
      .finally(() => setBusy(false));
  }
  return { run, busy, error };
}
