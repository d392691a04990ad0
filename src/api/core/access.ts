import { Extensions, UseMiddleware, type MiddlewareFn } from "type-graphql";
import { atLeast, lacksRole, type Role } from "../../planning/access.js";
import type { Context } from "./context.js";

/**
 * The least role that a field needs; every query, mutation and subscription states one. This turns away callers
 * who hold it nowhere, and the use case then checks it in the network concerned.
 */
export function Access(role: Role): MethodDecorator {
  const guard: MiddlewareFn<Context> = ({ context }, next) => {
    if (!context.actor.grants.some((grant) => atLeast(grant.role, role))) throw lacksRole(role);
    return next();
  };
  return (target, key, descriptor) => {
    Extensions({ access: role })(target, key, descriptor);
    UseMiddleware(guard)(target, key, descriptor);
  };
}
