import type { Blocker } from "../engine/types.js";

// The states without a picture that many chips have. `key` names the setting that switches each.

export function switchedOff(key: string, fix: string): Blocker {
  return { code: "display-off", when: { [key]: 0 }, state: "switched off", fix };
}

export function asleep(key: string, fix: string): Blocker {
  return { code: "sleep", when: { [key]: 1 }, state: "asleep", fix };
}

export function allLit(key: string, fix: string): Blocker {
  return { code: "all-pixels-on", when: { [key]: 1 }, state: "with every pixel forced on", fix };
}
