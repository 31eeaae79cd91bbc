/** With no key for this long, the person is taken to have stopped typing. */
export const TYPING_PAUSE_MS = 250;
