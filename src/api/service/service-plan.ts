import { Args, ArgsType, Ctx, Field, Int, ObjectType, Root } from "type-graphql";
import type { GivenOptions } from "../../planning/kinds/option-spec.js";
import { pairParts, partsBesideToday, type ServicePart } from "../../planning/kinds/service/beside-today.js";
import { showService } from "../../planning/kinds/service/figures.js";
import { serviceKind } from "../../planning/kinds/service/service-kind.js";
import type { ServicePlan } from "../../planning/kinds/service/types.js";
import { openPlan } from "../../planning/plans/open-plan.js";
import { Prisma, type PlanService } from "../../store/generated/client.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren, pageOfList } from "../core/paging.js";
import { inPlan, type PartOfPlan } from "../plans/coded-reference.js";
import { OptionFields } from "../plans/option-fields.js";
import { optionsOf, PLAN_INTERFACES } from "../plans/plan-interface.js";
import {
  RouteFiguresType,
  ServiceBaselineType,
  ServiceFiguresType,
  ServiceType,
  ShiftFiguresType,
  TRIPS,
  type FiguresOfPlan,
} from "./figures.js";

@ObjectType("ServiceOptions", { description: "The options of a service plan." })
@OptionFields(serviceKind)
class ServiceOptionsType {}

const ServiceConnection = connectionOf("Service", () => ServiceType);
const RouteFiguresConnection = connectionOf("RouteServiceFigures", () => RouteFiguresType);

@ArgsType()
class RouteArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only the route with this code." })
  route?: string | null;
}

@ArgsType()
class ServicesArgs extends RouteArgs {
  @Field(() => String, { nullable: true, description: "Only the shift with this code." })
  shift?: string | null;
}

function partOf(plan: ServicePlan, { figures, baseline, ...codes }: ServicePart): PartOfPlan {
  const part = { ...codes, plan, figures: { ...figures, plan }, baseline: baseline && { ...baseline, plan } };
  return part;
}

@ObjectType("ServicePlan", {
  implements: PLAN_INTERFACES,
  description:
    "Trips and buses of each type, per route and shift. A trip is one run from one end of a route to the other; " +
    "a route's passengers, trips and buses count both directions, and its trips leave the two ends in turn. " +
    "Its objective is in trips under `TRIPS`, and in money under `COST`.",
})
export class ServicePlanType {
  @Field(() => ServiceOptionsType, {
    name: "options",
    description: "The options that it was made and checked with.",
  })
  resolveOptions(@Root() plan: ServicePlan): GivenOptions {
    return optionsOf(plan);
  }

  @Field(() => Int, { description: TRIPS })
  totalTrips(@Root() { figures }: ServicePlan): number {
    return figures.trips;
  }

  @Field(() => Int, {
    description:
      "Each type's most buses in any one shift, summed. A blocks plan gives the fleet for a timetable.",
  })
  fleetSize(@Root() { figures }: ServicePlan): number {
    return figures.buses;
  }

  @Field(() => ServiceFiguresType, { name: "figures", description: "The whole network's figures." })
  resolveFigures(@Root() plan: ServicePlan): FiguresOfPlan {
    return { ...showService(plan.figures), plan };
  }

  @Field(() => ServiceBaselineType, {
    name: "baseline",
    nullable: true,
    description: "Today's service, if every route says how many buses it has.",
  })
  resolveBaseline(@Root() plan: ServicePlan): ServiceBaselineType | null {
    return plan.baseline && { ...plan.baseline, figures: { ...showService(plan.baseline.figures), plan } };
  }

  @Field(() => [ShiftFiguresType], { description: "Each shift's figures, in the day's order." })
  shifts(@Root() plan: ServicePlan): PartOfPlan[] {
    return pairParts(plan.figures.shifts, plan.baseline?.figures.shifts).map((part) => partOf(plan, part));
  }

  @Field(() => RouteFiguresConnection, { description: "Each route's figures, for the day and by shift." })
  async routes(
    @Root() plan: ServicePlan,
    @Ctx() context: Context,
    @Args(() => RouteArgs) args: RouteArgs,
  ): Promise<Connection<PartOfPlan>> {
    const { routes, cells } = await context.inTurn(async () =>
      partsBesideToday(await openPlan(context.db, serviceKind, plan)),
    );
    const wanted = routes.filter(({ route }) => (args.route ?? route) === route);
    const shifts = new Map(wanted.map(({ route }) => [route, [] as PartOfPlan[]]));
    for (const cell of cells) shifts.get(cell.route)?.push(partOf(plan, cell));
    return pageOfList(
      wanted.map((part) => ({ ...partOf(plan, part), shifts: shifts.get(part.route) })),
      args,
    );
  }

  @Field(() => ServiceConnection, { description: "Its trips and buses, by route, shift and bus type." })
  async services(
    @Root() plan: ServicePlan,
    @Ctx() context: Context,
    @Args(() => ServicesArgs) args: ServicesArgs,
  ): Promise<Connection<PlanService>> {
    const { route = null, shift = null } = args;
    const where = Prisma.sql`(${route}::text IS NULL OR route = ${route}) AND (${shift}::text IS NULL OR shift = ${shift})`;
    const rows = { table: "plan_services", parentColumn: "plan_id", where };
    return inPlan(plan, await pageOfChildren<PlanService>(context, rows, plan.id, args));
  }
}
