import { Arg, Ctx, ID, Resolver, Root, Subscription, type SubscribeResolverData } from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import { requireRole } from "../../planning/access.js";
import type { Publication } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { loadPublication, PublicationType } from "./publication.js";

function subscribe({
  args,
  context,
}: SubscribeResolverData<unknown, { networkId: string }, Context>): Promise<AsyncIterable<unknown>> {
  const networkId = rowIdOf("Network", args.networkId);
  requireRole(context.actor, networkId, "VIEWER");
  return context.services.events.subscribe("publication", (event) => event.networkId === networkId);
}

@Resolver()
export class PublicationSubscription {
  @Subscription(() => PublicationType, {
    subscribe,
    description: "Each plan of a network as it is published, rolled back to or archived.",
  })
  @Access("VIEWER")
  planPublished(
    @Root() { publicationId }: { publicationId: string },
    @Ctx() context: Context,
    @Arg("networkId", () => ID, { description: "The network to follow." }) _networkId: string,
  ): Promise<Publication | null> {
    return loadPublication(context, publicationId);
  }
}
