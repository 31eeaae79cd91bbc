// The side panel's frame, and what its sections' themes share.
import { EditorView } from "@codemirror/view";
import { tint } from "../theme.js";

/** Specific enough to outweigh the rules for all controls. */
export const PANEL = ".cm-search-stats.cm-search-stats.cm-search-stats";
export const ACCENT = "var(--cm-search-accent)";
export const MUTED = "var(--cm-search-muted)";
export const RULE = `1px solid ${tint(14)}`;

const SIZE = "var(--cm-search-stats-size)";

export const panelTheme = EditorView.baseTheme({
  "&[data-search-stats=beside]": { paddingRight: SIZE, minHeight: "320px" },
  "&[data-search-stats=beside] > .cm-search-stats": {
    position: "absolute",
    inset: "0 0 0 auto",
    width: SIZE,
    borderLeft: RULE,
  },
  "&[data-search-stats=beside] .cm-search-handle": {
    inset: "0 auto 0 -1px",
    width: "6px",
    cursor: "col-resize",
  },
  "&[data-search-stats=below]": { minHeight: "410px" },
  "&[data-search-stats=below] > .cm-scroller": { minHeight: 0 },
  "&[data-search-stats=below] > .cm-panels-bottom": { bottom: `${SIZE} !important` },
  "&[data-search-stats=below] > .cm-search-stats": {
    position: "sticky",
    bottom: 0,
    zIndex: 250,
    order: 1,
    flex: "none",
    height: SIZE,
    borderTop: RULE,
  },
  "&[data-search-stats=below] .cm-search-handle": {
    inset: "-1px 0 auto",
    height: "6px",
    cursor: "row-resize",
  },
  ".cm-search-handle": {
    position: "absolute",
    zIndex: 2,
    touchAction: "none",
    "&:hover": { background: tint(20) },
  },
  ".cm-search-stats-body": {
    boxSizing: "border-box",
    // An editor that grows with its text is far taller than what shows of it.
    position: "sticky",
    top: 0,
    height: "100%",
    maxHeight: "var(--cm-search-stats-room)",
    padding: "0 14px",
    overflow: "hidden auto",
    containerType: "inline-size",
  },
  ".cm-search-title": {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    position: "sticky",
    top: 0,
    zIndex: 1,
    height: "36px",
    margin: "0 -14px",
    paddingInline: "14px 6px",
    borderBottom: RULE,
    background: "var(--cm-search-surface)",
  },
  ".cm-search-note": { color: MUTED, fontSize: "12px" },
  ".cm-search-warning": { color: "var(--cm-search-danger)" },
  ".cm-search-unseen": {
    position: "absolute",
    width: "1px",
    overflow: "hidden",
    clipPath: "inset(50%)",
  },
  ".cm-search-buttons": {
    display: "flex",
    alignItems: "center",
    gap: "4px",
    margin: "8px 0",
  },
  ".cm-search-overview": { marginTop: "8px" },
  [`${PANEL} .cm-search-switch`]: {
    display: "flex",
    gap: "4px",
    marginTop: "3px",
    "& button": { flex: "1 0 auto", padding: "0 6px", borderColor: tint(25) },
    "& button[aria-pressed=true], & .cm-search-chosen": {
      borderColor: ACCENT,
      color: ACCENT,
      fontWeight: 600,
      background: tint(12),
    },
  },
  [`${PANEL} .cm-search-more`]: {
    position: "relative",
    flex: "1 1 auto",
    minWidth: "40px",
    "& select": { position: "absolute", width: "100%", opacity: 0, cursor: "pointer" },
    "& span": {
      display: "block",
      paddingInline: "6px 18px",
      border: `1px solid ${tint(25)}`,
      borderRadius: "5px",
      overflow: "hidden",
      textOverflow: "ellipsis",
      whiteSpace: "nowrap",
      textAlign: "center",
      lineHeight: "24px",
    },
    "& span::after": {
      content: '""',
      position: "absolute",
      top: "9px",
      insetInlineEnd: "8px",
      width: "4px",
      height: "4px",
      border: "solid",
      borderWidth: "0 1.5px 1.5px 0",
      transform: "rotate(45deg)",
      pointerEvents: "none",
    },
    "& select:focus-visible + span": { outline: `2px solid ${ACCENT}`, outlineOffset: "-1px" },
  },
  ".cm-search-translation": {
    display: "block",
    maxHeight: "7.5em",
    margin: "2px 0",
    padding: "2px 6px",
    borderRadius: "4px",
    background: tint(5),
    overflowY: "auto",
    whiteSpace: "pre-wrap",
    wordBreak: "break-all",
  },
  ".cm-search-path": {
    margin: "8px 0",
    padding: "3px 10px",
    borderRadius: "8px",
    background: tint(5),
    "&:empty": { display: "none" },
    "&[aria-busy]": { visibility: "hidden", transition: "visibility 0s 100ms" },
  },
  ".cm-search-covered": {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "8px",
    color: MUTED,
  },
  // Lines as long as a wide panel would be hard to read.
  ".cm-search-comparison, .cm-search-overview, .cm-search-growth, .cm-search-stats-body > p": {
    maxWidth: "720px",
  },
  ".cm-search-figures": {
    display: "flex",
    flexWrap: "wrap",
    gap: "4px 22px",
    margin: "6px 0",
    "& dt": { color: MUTED, fontSize: "12px" },
    "& dd": { margin: 0, fontWeight: 600 },
  },
  ".cm-search-badge": {
    padding: "1px 6px",
    border: RULE,
    borderRadius: "9px",
    fontSize: "11px",
    color: MUTED,
    whiteSpace: "nowrap",
  },
  [PANEL]: {
    boxSizing: "border-box",
    background: "var(--cm-search-surface)",
    fontVariantNumeric: "tabular-nums",
    "& p": { margin: "6px 0" },
    "& .cm-search-covered:has(> :first-child:empty)": { margin: 0 },
    // A right-to-left page would put a unit before its number, and an English full stop first.
    "& p, & dd, & span[data-stat], & .cm-search-extra, & .cm-search-tuning td, & .cm-search-shade":
      {
        unicodeBidi: "plaintext",
      },
    "& [role=tablist]": { display: "flex", gap: "2px", marginInlineStart: "-10px" },
    "& [role=tab]": {
      height: "36px",
      padding: "0 10px",
      borderRadius: 0,
      color: MUTED,
    },
    "& [role=tab][aria-selected=true]": {
      color: ACCENT,
      fontWeight: 600,
      borderBottom: "2px solid",
    },
  },
});
