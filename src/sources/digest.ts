import { fingerprint } from "../core/fingerprint.js";

/** A short stand-in for a value, for telling whether it has been met before. Not for secrets. */
export function digest(value: unknown): string {
  const text = fingerprint(value);
  let low = 0x811c9dc5;
  let high = text.length;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (low >>> 13), 0x5bd1e995);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}
