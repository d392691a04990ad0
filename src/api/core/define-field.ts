// type-graphql's decorators as plain calls, for the fields that are made from declarations.
import { Args, Ctx, Field, Mutation, Query, Root, type ClassType } from "type-graphql";
import type { Role } from "../../planning/access.js";
import { Access } from "./access.js";
import type { Context } from "./context.js";

export interface FieldShape {
  name: string;
  type: () => object;
  description: string;
  nullable?: boolean;
}

export interface ResolvedField<Source, Arguments> extends FieldShape {
  args?: ClassType;
  resolve(source: Source, context: Context, args: Arguments): unknown;
}

/** A class of its own for a type that has no class in the source. */
export function newClass(base: ClassType = Object): ClassType {
  return base === Object ? class {} : class extends base {};
}

/** A field that is read from the object as it is, an input field or an argument. */
export function defineProperty(target: ClassType, { name, type, description, nullable }: FieldShape): void {
  Field(type, { description, nullable })(target.prototype as object, name);
}

function defineMethod<Source, Arguments>(
  target: ClassType,
  field: ResolvedField<Source, Arguments>,
  decorators: MethodDecorator[],
): void {
  const prototype = target.prototype as object;
  // Rows are copied onto the class, so a method must not share a column's name.
  const method = `resolve_${field.name}`;
  const descriptor = { value: field.resolve };
  Object.defineProperty(prototype, method, descriptor);
  Root()(prototype, method, 0);
  Ctx()(prototype, method, 1);
  const { args } = field;
  if (args !== undefined) Args(() => args)(prototype, method, 2);
  for (const decorate of decorators) decorate(prototype, method, descriptor);
}

export function defineField<Source, Arguments>(
  target: ClassType,
  field: ResolvedField<Source, Arguments>,
): void {
  const { name, type, description, nullable } = field;
  defineMethod(target, field, [Field(type, { name, description, nullable })]);
}

export function defineOperation<Arguments>(
  resolver: ClassType,
  operation: typeof Query | typeof Mutation,
  role: Role,
  field: ResolvedField<unknown, Arguments>,
): void {
  const { name, type, description, nullable } = field;
  defineMethod(resolver, field, [operation(type, { name, description, nullable }), Access(role)]);
}
