import { ahoCorasick } from "./aho-corasick.js";
import { automaton } from "./automaton.js";
import { boyerMoore } from "./boyer-moore.js";
import { horspool } from "./horspool.js";
import { kmp } from "./kmp.js";
import { naiveReverse } from "./naive-reverse.js";
import { naive } from "./naive.js";
import { shiftAnd } from "./shift-and.js";
import { sunday } from "./sunday.js";

/** Every matcher. The options, the tests, the side panel and the benchmark all read this list. */
export const matchers = [
  naive,
  naiveReverse,
  automaton,
  kmp,
  horspool,
  sunday,
  boyerMoore,
  shiftAnd,
  ahoCorasick,
] as const;

/** The name of a matcher, as `algorithm` and `measure` take it. */
export type AlgorithmId = (typeof matchers)[number]["id"];
