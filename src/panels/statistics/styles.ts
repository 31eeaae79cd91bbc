// What the panel's themes share.
import { tint } from "../theme.js";

/** Specific enough to outweigh the rules for all controls. */
export const PANEL = ".cm-search-stats.cm-search-stats.cm-search-stats";
export const ACCENT = "var(--cm-search-accent)";
export const MUTED = "var(--cm-search-muted)";
export const RULE = `1px solid ${tint(14)}`;
