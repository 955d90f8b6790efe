import type { Finding } from "../base/findings.js";
import type { Connection } from "../session/types.js";
import { DEPARTURES } from "./departures/index.js";
import type { Evidence } from "./evidence.js";

/** The connection with each of the faults undone that can be; undefined if that changes nothing. */
export function intendedConnection(evidence: Evidence, faults: readonly Finding[]): Connection | undefined {
  const { explanation, session, meant, isGiven } = evidence;
  const { hypothesis } = explanation ?? {};
  const isDrawnUndone = hypothesis?.mayBeProbes && !isGiven.pins;
  const needsUndoing = hypothesis !== undefined && !hypothesis.restoresCommandsOnly && !isDrawnUndone;
  const changes = DEPARTURES.filter(({ code }) => faults.some((fault) => [code].flat().includes(fault.code)))
    .filter(({ search }) => !search || search !== hypothesis)
    .flatMap(({ undo }) => undo?.(evidence) ?? []);
  if (!needsUndoing && !changes.length) return undefined;
  const settings = Object.assign({}, ...changes.map((change) => change.settings));
  return Object.assign({}, needsUndoing ? meant : session.connection, ...changes, { settings });
}
