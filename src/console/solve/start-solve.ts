import type { ApolloClient } from "@apollo/client";
import { accepted } from "../client/use-action.js";
import {
  AllocationSolveDocument,
  BlocksSolveDocument,
  ExpansionSolveDocument,
  ServiceSolveDocument,
  type PlanKind,
} from "../generated/api.js";
import { textOf } from "../ui/form.js";
import { OPTIONS } from "./options.js";

const MUTATIONS = {
  BLOCKS: BlocksSolveDocument,
  ALLOCATION: AllocationSolveDocument,
  EXPANSION: ExpansionSolveDocument,
  SERVICE: ServiceSolveDocument,
};

/** Blank fields are left out, so the server's defaults hold. */
function inputOf(kind: PlanKind, values: FormData): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const name of ["timetableId", "nearPlanId", "note"]) input[name] = textOf(values, name) ?? undefined;
  for (const [name, { choices }] of Object.entries(OPTIONS[kind])) {
    const text = textOf(values, name);
    if (text === null) continue;
    if (choices === undefined) input[name] = Number(text);
    else input[name] = "true" in choices ? text === "true" : text;
  }
  return input;
}

/** Gives the job's id. */
export async function startSolve(
  client: ApolloClient,
  networkId: string,
  kind: PlanKind,
  values: FormData,
): Promise<string> {
  const mutation = MUTATIONS[kind] as typeof BlocksSolveDocument;
  const { job } = await accepted(
    client.mutate({ mutation, variables: { input: { networkId, ...inputOf(kind, values) } } }),
  );
  return job!.id;
}
