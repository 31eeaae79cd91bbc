/** Longer than the gap between two keys: a frame drawn just before a key holds up the key's own. */
export const REDRAW_DELAY_MS = 180;
