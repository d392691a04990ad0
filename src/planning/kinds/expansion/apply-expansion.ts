import type { ExpansionDepotFigures } from "../../../model/expansion.js";
import type { Depot } from "../../../model/network.js";
import { UserError } from "../../../model/user-error.js";
import { countOf } from "../../../model/wording.js";
import { readEntities } from "../../../store/network/read-entities.js";
import { upsertEntities } from "../../../store/network/write-entities.js";
import type { Actor } from "../../access.js";
import { changeNetwork } from "../../network/change-network.js";
import { findPlan, ofKind, planName } from "../../plans/find-plan.js";
import type { Services } from "../../services.js";
import { expansionKind } from "./expansion-kind.js";
import type { ExpansionPlan } from "./types.js";

interface ApplyRequest {
  planId: string;
  /** The codes of the depots whose building is done. Null is all of them. */
  depots: string[] | null;
  note: string | null;
}

/**
 * Adds a plan's places to the depots' capacities, and takes them from what each may still add. Demand will have
 * moved on by the time they are built, so only the depots themselves must be as the plan knew them.
 */
export async function applyExpansion(
  services: Services,
  actor: Actor,
  { planId, depots, note }: ApplyRequest,
): Promise<{ plan: ExpansionPlan; depots: Depot[] }> {
  const plan = ofKind(expansionKind, await findPlan(services.database.prisma, actor, planId, "PLANNER"));
  const additions = chooseAdditions(plan, depots);
  return changeNetwork(services, actor, plan.networkId, async ({ db, audit }) => {
    const today = new Map(
      (await readEntities(db, plan.networkId, "depots")).map((depot) => [depot.code, depot]),
    );
    const grown = additions.map((addition) => grow(today.get(addition.depot), addition));
    await upsertEntities(db, plan.networkId, "depots", grown);
    const sizeOf = ({ capacity, maxExpansion }: Depot): object => ({ capacity, maxExpansion });
    for (const depot of grown) {
      await audit({
        action: "EXPAND",
        entityType: "Depot",
        entityCode: depot.code,
        before: sizeOf(today.get(depot.code)!),
        after: { ...sizeOf(depot), plan: planName(plan), note },
      });
    }
    return { plan, depots: grown };
  });
}

function chooseAdditions(plan: ExpansionPlan, codes: string[] | null): ExpansionDepotFigures[] {
  const { violations } = plan;
  if (violations.length > 0) {
    const message = `The ${planName(plan)} has ${countOf(violations.length, "violation")}, so it was not applied.`;
    throw new UserError("VIOLATES_RULES", message, { violations });
  }
  const additions = plan.figures.depots.filter(({ added }) => added > 0);
  const stranger = codes?.find((code) => !additions.some(({ depot }) => depot === code));
  if (stranger !== undefined) {
    throw new UserError("INVALID", `The ${planName(plan)} adds no places at "${stranger}".`, {
      field: "depots",
    });
  }
  return additions.filter(({ depot }) => codes?.includes(depot) ?? true);
}

function grow(depot: Depot | undefined, { depot: code, capacity, added }: ExpansionDepotFigures): Depot {
  const refuse = (cause: string): UserError =>
    new UserError(
      "CONFLICT",
      `Depot ${code} ${cause}. Nothing was changed. Apply the plan to its other depots, or solve again.`,
    );
  if (depot === undefined) throw refuse("no longer exists");
  if (depot.capacity !== capacity) {
    const applied =
      depot.capacity === (capacity ?? 0) + added ? ", so the plan seems to be applied already" : "";
    throw refuse(
      `has a capacity of ${depot.capacity ?? "any size"}, and the plan started from ${capacity ?? "any size"}${applied}`,
    );
  }
  if (depot.maxExpansion < added)
    throw refuse(`can now gain ${countOf(depot.maxExpansion, "place")}, and the plan adds ${added}`);
  return {
    ...depot,
    capacity: capacity === null ? null : capacity + added,
    maxExpansion: depot.maxExpansion - added,
  };
}
