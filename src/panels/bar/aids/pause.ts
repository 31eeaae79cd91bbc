/** With no key for this long, the query is taken to be whole. */
export const TYPING_PAUSE_MS = 250;
