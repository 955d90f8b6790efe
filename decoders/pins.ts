import { dataWiring } from "./parallel.js";
import { type Bus, DATA_ROLES, type Role } from "./types.js";

export function isComplete(bus: Bus, pins: Partial<Record<Role, unknown>>): boolean {
  const hasRequired = bus.required.every((group) => group.some((role) => pins[role] !== undefined));
  return hasRequired && (!bus.parallel || dataWiring(pins) !== undefined);
}

export function usesRole(bus: Bus, role: Role): boolean {
  if (bus.parallel && DATA_ROLES.includes(role)) return true;
  return bus.optional.includes(role) || bus.required.some((roles) => roles.includes(role));
}
