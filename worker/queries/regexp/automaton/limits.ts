/** No automaton is built for the pattern. The message says why. */
export class TooLarge extends Error {}

/** For a pattern and all its lookarounds together. A thread must fit in one code unit of a state's key. */
export const MAX_INSTRUCTIONS = 20_000;
/** Roughly what the cached states and their transitions may take. Then they are all dropped. */
export const MAX_CACHE_BYTES = 32_000_000;
