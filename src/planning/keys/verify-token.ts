// Bearer JWTs from the operator's identity provider.
import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload } from "jose";
import { parseGlobalId } from "../../model/global-id.js";
import type { Db } from "../../store/database.js";
import { roleNamed, type Grant } from "../access.js";
import type { Settings } from "../settings.js";
import { AuthenticationError, type Caller } from "./caller.js";

const CLOCK_TOLERANCE_SECONDS = 5;

export type TokenVerifier = (db: Db, token: string) => Promise<Caller>;

/** Null where no provider is set. A provider that cannot be reached raises its own error, not a refusal. */
export function createTokenVerifier(settings: Settings): TokenVerifier | null {
  const { jwksUrl, jwtIssuer, jwtAudience, jwtRolesClaim } = settings;
  if (!jwksUrl || !jwtIssuer || !jwtAudience) return null;
  const keys = createRemoteJWKSet(new URL(jwksUrl));
  return async (db, token) => {
    const { payload } = await jwtVerify(token, keys, {
      issuer: jwtIssuer,
      audience: jwtAudience,
      requiredClaims: ["exp", "sub"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => {
      throw isRefusal(error) ? new AuthenticationError(`This token is refused: ${error.message}.`) : error;
    });
    const grants = await Promise.all(readClaim(payload, jwtRolesClaim).map((entry) => findGrant(db, entry)));
    const name = [payload.email, payload.preferred_username].find((claim) => typeof claim === "string");
    return {
      id: `token ${payload.sub}`,
      expiresAt: new Date((payload.exp! + CLOCK_TOLERANCE_SECONDS) * 1000),
      actor: { name: name ?? String(payload.sub), grants: grants.filter((grant) => grant !== null) },
    };
  };
}

function isRefusal(error: unknown): error is Error {
  const providerFaults = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code];
  return error instanceof errors.JOSEError && !providerFaults.includes(error.code);
}

/** `name` is a claim, or a path such as `realm_access.roles`. It holds a list, or text parted by spaces. */
function readClaim(payload: JWTPayload, name: string): string[] {
  const step = (value: unknown, key: string): unknown => (value as JWTPayload | undefined)?.[key];
  const claim = payload[name] ?? name.split(".").reduce(step, payload);
  if (typeof claim === "string") return claim.split(" ");
  return Array.isArray(claim) ? claim.filter((entry) => typeof entry === "string") : [];
}

/** An entry is `ROLE:*`, `ROLE:NETWORK` or `depot_manager:NETWORK:DEPOT`. Any other grants nothing. */
async function findGrant(db: Db, entry: string): Promise<Grant | null> {
  const [roleName, networkName, depotCode, ...rest] = entry.split(":").map(decodePart);
  const role = roleNamed(roleName);
  if (!role || !networkName || rest.length > 0) return null;
  if ((role === "DEPOT_MANAGER") !== (depotCode !== undefined)) return null;
  if (entry === `${roleName}:*`) return { role, networkId: null, depotId: null };

  const id = parseGlobalId(networkName)?.id;
  const network = await db.network.findUnique({ where: id ? { id } : { name: networkName } });
  if (network === null) return null;
  if (depotCode === undefined) return { role, networkId: network.id, depotId: null };
  const depot = await db.depot.findFirst({ where: { networkId: network.id, code: depotCode } });
  return depot && { role, networkId: network.id, depotId: depot.id };
}

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
