/** With no key for this long, the person is taken to have stopped typing. */
export const TYPING_PAUSE_MS = 250;
/** Longer than the gap between two keys: a frame drawn just before a key holds up the key's own. */
export const REDRAW_DELAY_MS = 180;
