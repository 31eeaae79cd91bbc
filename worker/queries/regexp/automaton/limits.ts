/** The automaton would pass one of its caps. The message says which. */
export class TooLarge extends Error {}

export const MAX_INSTRUCTIONS = 20_000;
/** At about 1 kB of transitions each, 8 MB. */
export const MAX_STATES = 7500;
/** In all the states together: at most 8 MB more. */
export const MAX_THREADS = 1_000_000;
