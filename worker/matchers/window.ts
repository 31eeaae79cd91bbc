import type { Probe } from "./matcher.js";

/** Tries one window from right to left. Returns the pattern offset that differs, or -1. */
export function compareBackwards(
  text: Uint8Array,
  start: number,
  pattern: Uint8Array,
  probe: Probe,
): number {
  probe.align(start);
  let j = pattern.length - 1;
  for (; j >= 0; j--) {
    probe.compare(start + j, j);
    if (text[start + j] !== pattern[j]) break;
  }
  return j;
}
