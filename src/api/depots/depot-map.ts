import { Field, Float, Int, ObjectType } from "type-graphql";
import type { Place } from "../../model/network.js";
import type { DepotLink, DepotMap } from "../../planning/kinds/depots/depot-map.js";

@ObjectType("MapPlace", { description: "A depot or terminus as it was when a plan was made." })
class MapPlaceType implements Place {
  @Field(() => String, { description: "Its code." })
  code!: string;

  @Field(() => String, { nullable: true, description: "Its name." })
  name!: string | null;

  @Field(() => Float, { nullable: true, description: "Its latitude, in degrees." })
  lat!: number | null;

  @Field(() => Float, { nullable: true, description: "Its longitude, in degrees." })
  lon!: number | null;
}

@ObjectType("DepotLink", { description: "A day's empty running between one depot and one terminus." })
class DepotLinkType implements DepotLink {
  @Field(() => String, { description: "The depot's code." })
  depotCode!: string;

  @Field(() => String, { description: "The terminus's code." })
  terminusCode!: string;

  @Field(() => Int, { description: "How many buses run from the depot to the terminus." })
  pullOuts!: number;

  @Field(() => Int, { description: "How many buses run from the terminus to the depot." })
  pullIns!: number;

  @Field(() => Float, { description: "The kilometres of all those runs." })
  deadKm!: number;
}

@ObjectType("DepotMap", { description: "The places and dead runs of a plan, from its own inputs." })
export class DepotMapType implements DepotMap {
  @Field(() => [MapPlaceType], { description: "Every depot and candidate site." })
  depots!: Place[];

  @Field(() => [MapPlaceType], { description: "The termini at which buses start or end their day." })
  termini!: Place[];

  @Field(() => [DepotLinkType], { description: "The plan's dead runs." })
  links!: DepotLink[];

  @Field(() => [DepotLinkType], { description: "The baseline's dead runs. Empty without one." })
  linksBefore!: DepotLink[];
}
