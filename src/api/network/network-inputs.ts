// The inputs and payloads of the mutations of a whole network.
import { Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Network } from "../../store/generated/client.js";
import { Payload } from "../core/payload.js";
import { NETWORK_FIELDS, NetworkType } from "./types.js";

@InputType()
abstract class NetworkSettingsInput {
  @Field(() => String, { nullable: true, description: NETWORK_FIELDS.description })
  description?: string | null;

  @Field(() => String, { nullable: true, description: NETWORK_FIELDS.currency })
  currency?: string | null;

  @Field(() => Float, { nullable: true, description: NETWORK_FIELDS.detourFactor })
  detourFactor?: number | null;

  @Field(() => Float, { nullable: true, description: NETWORK_FIELDS.deadheadSpeedKmh })
  deadheadSpeedKmh?: number | null;
}

@InputType({ description: "The input of `networkCreate`." })
export class NetworkCreateInput extends NetworkSettingsInput {
  @Field(() => String, { description: NETWORK_FIELDS.name })
  name!: string;
}

@InputType({ description: "The input of `networkUpdate`." })
export class NetworkUpdateInput extends NetworkSettingsInput {
  @Field(() => ID, { description: "The network." })
  id!: string;

  @Field(() => Int, { description: "As it was read. A stale one gets `CONFLICT`." })
  revision!: number;

  @Field(() => String, {
    nullable: true,
    description: "A new name. It needs the admin role in every network.",
  })
  name?: string | null;
}

@InputType({ description: "The input of `networkCopy`." })
export class NetworkCopyInput {
  @Field(() => ID, { description: "The network to copy." })
  id!: string;

  @Field(() => String, { description: "The copy's name, unique among networks." })
  name!: string;

  @Field(() => String, { nullable: true, description: "The copy's description, in place of the original's." })
  description?: string | null;
}

@InputType({ description: "The input of `networkDelete`." })
export class NetworkDeleteInput {
  @Field(() => ID, { description: "The network." })
  id!: string;
}

@ObjectType()
abstract class NetworkPayload extends Payload {
  @Field(() => NetworkType, { nullable: true, description: "The network as it is now, or the copy." })
  network?: Network;
}

@ObjectType({ description: "The result of `networkCreate`." })
export class NetworkCreatePayload extends NetworkPayload {}

@ObjectType({ description: "The result of `networkUpdate`." })
export class NetworkUpdatePayload extends NetworkPayload {}

@ObjectType({ description: "The result of `networkCopy`." })
export class NetworkCopyPayload extends NetworkPayload {}

@ObjectType({ description: "The result of `networkDelete`." })
export class NetworkDeletePayload extends Payload {
  @Field(() => ID, { nullable: true, description: "The id that it had." })
  deletedId?: string;
}
