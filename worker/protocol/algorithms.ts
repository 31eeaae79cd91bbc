/** Every matcher, by the name of its file in matchers/textbook/. */
export const algorithmIds = [
  "naive",
  "naive-reverse",
  "automaton",
  "kmp",
  "horspool",
  "sunday",
  "boyer-moore",
  "shift-and",
  "aho-corasick",
] as const;

/** The name of a matcher, as `algorithm` and `measure` take it. */
export type AlgorithmId = (typeof algorithmIds)[number];
