export * from "./layout";
export { horspool } from "./horspool";
export { rareBytes } from "./rare-bytes";
export { shiftAnd } from "./shift-and";
export { automaton, AUTOMATON_SPAN } from "./automaton";
export { addGrams, FILTER_BYTES, sampledAutomaton } from "./sampling";
