import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import type { RouteService } from "../../store/generated/client.js";
import type { Context } from "../core/context.js";
import { loadById } from "../network/loaders.js";
import { BusTypeType, RouteType, ShiftType } from "../network/types.js";
import { ServiceCounts } from "./figures.js";

@ObjectType("RouteService", {
  description: "What one type of bus does on a route in one shift, as last published.",
})
class RouteServiceType extends ServiceCounts {
  @Field(() => ShiftType, { description: "The shift." })
  shift(@Root() { shiftId }: RouteService, @Ctx() context: Context): Promise<unknown> {
    return loadById(context, "shifts", shiftId);
  }

  @Field(() => BusTypeType, { description: "The bus type." })
  busType(@Root() { busTypeId }: RouteService, @Ctx() context: Context): Promise<unknown> {
    return loadById(context, "busTypes", busTypeId);
  }
}

@Resolver(() => RouteType)
export class RouteServicesResolver {
  @FieldResolver(() => [RouteServiceType], {
    description: "Its trips and buses in the service plan last published, in the day's order.",
  })
  async services(@Root() route: { id: string }, @Ctx() context: Context): Promise<RouteService[]> {
    const services = await context.load("services of route", route.id, async (ids) => {
      const rows = await context.db.routeService.findMany({
        where: { routeId: { in: ids } },
        orderBy: [{ shift: { startSeconds: "asc" } }, { busType: { position: "asc" } }],
      });
      const byRoute = new Map(ids.map((id) => [id, [] as RouteService[]]));
      for (const row of rows) byRoute.get(row.routeId)?.push(row);
      return byRoute;
    });
    return services ?? [];
  }
}
