import { Arg, Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from "type-graphql";
import { toGlobalId } from "../../model/global-id.js";
import { EXPORT_FORMATS, NETWORK_FORMATS, type ExportFormat } from "../../planning/exports/export-formats.js";
import { formatsOfPlan, isFeedFormat } from "../../planning/exports/export-plan.js";
import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import type { Network } from "../../store/generated/client.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { NetworkType } from "../network/types.js";
import { PlanInterface } from "../plans/plan-interface.js";

const ExportFormatType = enumOf(
  "ExportFormat",
  "A kind of file to download.",
  Object.fromEntries(
    Object.entries(EXPORT_FORMATS).map(([format, { description }]) => [format, description]),
  ),
);

@ObjectType("Export", { description: "A file that can be downloaded." })
class ExportType {
  @Field(() => ExportFormatType, { description: "Its format." })
  format!: ExportFormat;

  @Field(() => String, { description: "What it holds, for people." })
  description!: string;

  @Field(() => String, { description: "Its media type." })
  mediaType!: string;

  @Field(() => String, { description: "Where to GET it on this server, with the same Authorization header." })
  path!: string;
}

function exportAt(base: string, format: ExportFormat, query = ""): ExportType {
  return { ...EXPORT_FORMATS[format], format, path: `/files/${base}/${format}${query}` };
}

@Resolver(() => PlanInterface)
export class PlanExportsResolver {
  @FieldResolver(() => [ExportType], { description: "The files in which it can be downloaded." })
  async exports(
    @Root() plan: StoredPlan,
    @Ctx() context: Context,
    @Arg("depot", () => String, { nullable: true, description: "Only the part of the depot with this code." })
    depot?: string | null,
  ): Promise<ExportType[]> {
    const formats = await context.inTurn(() => formatsOfPlan(context.db, plan));
    const query = depot == null ? "" : `?${new URLSearchParams({ depot })}`;
    return formats
      .filter((format) => depot == null || !isFeedFormat(format))
      .map((format) => exportAt(`plans/${toGlobalId("Plan", plan.id)}`, format, query));
  }
}

@Resolver(() => NetworkType)
export class NetworkExportsResolver {
  @FieldResolver(() => [ExportType], {
    description: "The files in which it can be downloaded. Its tables import again.",
  })
  exports(@Root() network: Network): ExportType[] {
    const whole = NETWORK_FORMATS.filter((format) => format !== "csv");
    return whole.map((format) => exportAt(`networks/${toGlobalId("Network", network.id)}`, format));
  }
}
