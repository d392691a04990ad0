// Who may do what. Every use case asks here, so the API, the file routes and the CLI cannot disagree.
import { notFound } from "../model/global-id.js";

/** Each may do all that those before it may. */
export const ROLES = ["VIEWER", "DEPOT_MANAGER", "PLANNER", "ADMIN"] as const;
export type Role = (typeof ROLES)[number];

export interface Grant {
  role: Role;
  /** Null holds the role in every network. */
  networkId: string | null;
  /** A depot manager's depot. */
  depotId: string | null;
}

export interface Actor {
  /** Recorded as the author of what they do. */
  name: string;
  grants: Grant[];
}

/** The caller may see the thing, but not do this to it. */
export class AccessError extends Error {
  override readonly name = "AccessError";
}

/** Someone who can reach the database directly, such as the user of the command line. */
export function localActor(name: string): Actor {
  return { name, grants: [{ role: "ADMIN", networkId: null, depotId: null }] };
}

/** The role that a person means by `depot-manager`, `depot_manager` or `DEPOT_MANAGER`. */
export function roleNamed(name: string): Role | undefined {
  return ROLES.find((role) => role === name.toUpperCase().replace(/[- ]/, "_"));
}

export function atLeast(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}

function grantsIn(actor: Actor, networkId: string | null): Grant[] {
  return actor.grants.filter((grant) => grant.networkId === null || grant.networkId === networkId);
}

/** The actor's highest role in a network or, for null, in every network. */
export function roleIn(actor: Actor, networkId: string | null): Role | null {
  const grants = grantsIn(actor, networkId);
  return ROLES.findLast((role) => grants.some((grant) => grant.role === role)) ?? null;
}

export function mayRead(actor: Actor, networkId: string): boolean {
  return roleIn(actor, networkId) !== null;
}

/** Null where the actor reads every network. */
export function readableNetworkIds(actor: Actor): string[] | null {
  if (roleIn(actor, null) !== null) return null;
  return actor.grants.flatMap((grant) => grant.networkId ?? []);
}

export function managedDepotIds(actor: Actor, networkId: string): string[] {
  return grantsIn(actor, networkId).flatMap((grant) => grant.depotId ?? []);
}

export function lacksRole(needed: Role, where = ""): AccessError {
  return new AccessError(`This needs the ${needed.toLowerCase().replace("_", " ")} role${where}.`);
}

/**
 * Refuses an actor who lacks the role in the network or, for null, in every network.
 * To one who cannot read the network, the `type` that they asked for does not exist.
 */
export function requireRole(actor: Actor, networkId: string | null, needed: Role, type = "Network"): void {
  const held = roleIn(actor, networkId);
  if (held === null && networkId !== null) throw notFound(type);
  if (held === null || !atLeast(held, needed)) {
    throw lacksRole(needed, networkId === null ? " in every network" : " in this network");
  }
}

/** The row, if it exists and the actor has the role in its network. */
export function authorised<Row extends { networkId: string }>(
  actor: Actor,
  type: string,
  row: Row | null | undefined,
  needed: Role,
): Row {
  if (row == null) throw notFound(type);
  requireRole(actor, row.networkId, needed, type);
  return row;
}
