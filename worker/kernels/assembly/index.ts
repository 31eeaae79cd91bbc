export * from "./layout";
export { horspool } from "./horspool";
export { rareBytes } from "./rare-bytes";
export { shiftAnd } from "./shift-and";
export { automaton, AUTOMATON_SPAN } from "./automaton";
export { fillFilter, MAX_PREFIX, MAX_STRIDE, PREFIX_ROOM, sieve } from "./sieve";
export { descend, fillShortcuts, TERMS } from "./descent";
export { GRAM, MAX_SKIP, skipping } from "./skipping";
export {
  CONTINUES,
  FLIPS,
  foldInPlace,
  DEPENDS_ON_CASE,
  IN_RUNS,
  lowerCase,
  RESPELT,
} from "./fold";
export * from "./respell";
export { tallyEvery, tallyHits } from "./tally";
