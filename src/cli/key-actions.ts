import { parseGlobalId, toGlobalId } from "../model/global-id.js";
import { UserError } from "../model/user-error.js";
import { listOf } from "../model/wording.js";
import { roleNamed, type Actor } from "../planning/access.js";
import { createKey, hashKey, revokeKey } from "../planning/keys/manage-keys.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import type { Db } from "../store/database.js";
import type { ApiKey } from "../store/generated/client.js";
import type { KeyFlags } from "./key-command.js";
import { withServices } from "./session.js";
import { printJson, printLines, printTable } from "./text-table.js";

const DAY_MS = 86_400_000;

export function createKeyAction(flags: KeyFlags): Promise<void> {
  const role = roleNamed(flags.role);
  if (role === undefined) {
    throw new UserError("INVALID", `--role is admin, planner, depot-manager or viewer, not "${flags.role}".`);
  }
  if ((role === "DEPOT_MANAGER") !== (flags.depot !== undefined) || (flags.depot && !flags.network)) {
    throw new UserError(
      "INVALID",
      "A depot manager's key needs --network and --depot; no other key has a depot.",
    );
  }
  const expiresAt = flags.expires === undefined ? null : parseExpiry(flags.expires);
  return withServices(async (services, actor) => {
    const { prisma } = services.database;
    const networkId = await networkIdOf(prisma, actor, flags.network);
    const depotId =
      networkId && flags.depot !== undefined ? await depotIdOf(prisma, networkId, flags.depot) : null;
    const { secret } = await createKey(services, actor, {
      name: flags.name,
      role,
      networkId,
      depotId,
      expiresAt,
    });
    console.log(secret);
  });
}

export function listKeysAction({ network, json }: { network?: string; json?: boolean }): Promise<void> {
  return withServices(async ({ database: { prisma } }, actor) => {
    const rows = await prisma.apiKey.findMany({
      where: { networkId: await networkIdOf(prisma, actor, network) },
      include: { network: true, depot: true },
      orderBy: { position: "asc" },
    });
    const keys = rows.map((key) => {
      const { prefix, name, role, createdAt, expiresAt, revokedAt } = key;
      const scope = { network: key.network?.name ?? null, depot: key.depot?.code ?? null };
      return {
        id: toGlobalId("ApiKey", key.id),
        prefix,
        name,
        role,
        ...scope,
        createdAt,
        expiresAt,
        revokedAt,
      };
    });
    if (json) return printJson(keys);
    printTable(
      ["Prefix", "Name", "Role", "Network", "Depot", "State"],
      keys.map((key) => [key.prefix, key.name, key.role, key.network ?? "(all)", key.depot, stateOf(key)]),
    );
  });
}

export function revokeKeyAction(reference: string): Promise<void> {
  return withServices(async (services, actor) => {
    const id = parseGlobalId(reference)?.id;
    const keys = await services.database.prisma.apiKey.findMany({
      where: id ? { id } : { OR: [{ prefix: reference }, { hash: hashKey(reference) }] },
    });
    if (keys.length === 0) throw new UserError("NOT_FOUND", "No key matches. See `blockyard key list`.");
    if (keys.length > 1) {
      throw new UserError(
        "INVALID",
        "Several keys have that prefix. Give the id from `blockyard key list --json`.",
      );
    }
    const { prefix, name } = await revokeKey(services, actor, keys[0].id);
    printLines([`Revoked ${prefix} (${name}).`]);
  });
}

function stateOf({ revokedAt, expiresAt }: Pick<ApiKey, "revokedAt" | "expiresAt">): string {
  if (revokedAt) return `revoked ${revokedAt.toISOString()}`;
  if (expiresAt === null) return "valid";
  return `${expiresAt > new Date() ? "valid until" : "expired"} ${expiresAt.toISOString()}`;
}

function parseExpiry(text: string): Date {
  if (/^\d{1,5}d$/.test(text)) return new Date(Date.now() + Number.parseInt(text) * DAY_MS);
  // Date takes 30 February for 2 March, so the day is checked by a round trip.
  const day = /^\d{4}-\d\d-\d\d(?=$|T)/.exec(text)?.[0];
  if (day && new Date(day).toJSON()?.startsWith(day) && Date.parse(text) > 0) return new Date(text);
  throw new UserError("INVALID", `--expires is like 90d, 2030-01-31 or 2030-01-31T18:00Z, not "${text}".`);
}

async function networkIdOf(db: Db, actor: Actor, name: string | undefined): Promise<string | undefined> {
  return name === undefined ? undefined : (await requireNetworkNamed(db, actor, name)).id;
}

async function depotIdOf(db: Db, networkId: string, code: string): Promise<string> {
  const depots = await db.depot.findMany({ where: { networkId }, orderBy: { position: "asc" } });
  const depot = depots.find((each) => each.code === code);
  if (depot) return depot.id;
  const known = listOf(depots.map((each) => each.code)) || "none";
  throw new UserError("NOT_FOUND", `The network has no depot "${code}". It has: ${known}.`);
}
