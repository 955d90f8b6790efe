import { dataWiring } from "./parallel.js";
import { type Bus, DATA_ROLES, type Role } from "./types.js";

export function isComplete(bus: Bus, pins: Partial<Record<Role, unknown>>): boolean {
  const hasRequired = bus.required.every((group) => group.some((role) => pins[role] !== undefined));
  return hasRequired && (!bus.parallel || dataWiring(pins) !== undefined);
}

export function usesRole(bus: Bus, role: Role): boolean {
  return (
    bus.required.flat().includes(role) || bus.optional.includes(role) || (bus.parallel && DATA_ROLES.includes(role))
  );
}
