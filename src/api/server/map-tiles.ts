import { Ctx, Field, ObjectType, Query, Resolver } from "type-graphql";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";

@ObjectType("MapTiles", { description: "Raster tiles for the background of a map." })
class MapTilesType {
  @Field(() => String, { description: "A tile's address, with `{z}`, `{x}` and `{y}` to fill in." })
  urlTemplate!: string;

  @Field(() => String, { nullable: true, description: "The credit to show with the map, as plain text." })
  credit!: string | null;
}

@Resolver()
export class MapTilesResolver {
  @Query(() => MapTilesType, {
    nullable: true,
    description: "The tiles that the server's settings name, if any.",
  })
  @Access("VIEWER")
  mapTiles(@Ctx() { services: { settings } }: Context): MapTilesType | null {
    return settings.tilesUrl === null
      ? null
      : { urlTemplate: settings.tilesUrl, credit: settings.tilesCredit };
  }
}
