import { EditorView } from "@codemirror/view";
import { tint } from "../theme.js";

const PANEL = ".cm-search-stats.cm-search-stats.cm-search-stats";
const SIZE = "var(--cm-search-stats-size)";
const ACCENT = "var(--cm-search-accent)";
const MUTED = "var(--cm-search-muted)";
const RULE = `1px solid ${tint(14)}`;
const MONOSPACE = "12px/20px ui-monospace, monospace";

const layout = {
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
    height: "40px",
    marginRight: "-8px",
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
    gap: "4px",
    margin: "10px 0",
    "& select": { flex: 1, minWidth: 0 },
  },
  ".cm-search-overview label": {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
  },
  ".cm-search-path": {
    margin: "8px 0",
    padding: "3px 10px",
    borderRadius: "8px",
    background: tint(5),
    "&:empty": { display: "none" },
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
  ".cm-search-badge[data-runtime=WebAssembly]": { color: ACCENT, borderColor: tint(45) },
  ".cm-search-badge.cm-search-best": {
    color: "#fff",
    background: "#1a7f37",
    border: "none",
    fontWeight: 600,
  },
  [PANEL]: {
    boxSizing: "border-box",
    background: "var(--cm-search-surface)",
    fontVariantNumeric: "tabular-nums",
    "& p": { margin: "6px 0" },
    "& [role=tablist]": { display: "flex", gap: "4px", borderBottom: RULE },
    "& [role=tab]": {
      height: "32px",
      padding: "0 10px",
      marginBottom: "-1px",
      borderRadius: "5px 5px 0 0",
      color: MUTED,
    },
    "& [role=tab][aria-selected=true]": {
      color: ACCENT,
      fontWeight: 600,
      borderBottom: "2px solid",
    },
  },
};

const comparison = {
  [`${PANEL} [role=row]`]: {
    display: "grid",
    gridTemplateColumns: "repeat(4, minmax(0, 1fr))",
    padding: "6px 0",
    borderBottom: RULE,
    fontSize: "12px",
    textAlign: "right",
    "& button": { height: "20px", padding: "0 4px" },
    "& [role=rowheader]": {
      gridColumn: "1 / -1",
      display: "flex",
      flexWrap: "wrap",
      textAlign: "left",
    },
    "& [role=rowheader] button": { marginLeft: "-5px", fontSize: "13px", fontWeight: 600 },
    "& [role=rowheader] p": {
      width: "100%",
      margin: "1px 0 4px",
      color: MUTED,
      lineHeight: "15px",
    },
    "& [role=columnheader] button": { marginRight: "-5px", color: MUTED, whiteSpace: "nowrap" },
    "& [aria-sort$=ending] button": { color: ACCENT, fontWeight: 600 },
    "& [aria-sort=ascending] button::before": { content: '"↑" / ""' },
    "& [aria-sort=descending] button::before": { content: '"↓" / ""' },
    "& .cm-search-chosen": { color: ACCENT, fontWeight: 600 },
  },
  "@container (min-width: 680px)": {
    [`${PANEL} [role=row]`]: { gridTemplateColumns: "repeat(8, minmax(0, 1fr))" },
  },
  ".cm-search-heading": {
    position: "sticky",
    top: 0,
    zIndex: 1,
    background: "var(--cm-search-surface)",
  },
  ".cm-search-badges": {
    flex: 1,
    display: "flex",
    alignItems: "center",
    justifyContent: "end",
    gap: "4px",
    lineHeight: "14px",
  },
  ".cm-search-meter": {
    height: "5px",
    marginBottom: "4px",
    borderRadius: "3px",
    background: ACCENT,
  },
  "[aria-busy] .cm-search-meter": { background: tint(25) },
};

const growth = {
  ".cm-search-growth": {
    paddingTop: "10px",
    "& polyline": { fill: "none", strokeWidth: 2, strokeLinecap: "round", strokeLinejoin: "round" },
  },
  ".cm-search-chart": {
    display: "block",
    maxWidth: "520px",
    margin: "6px 0",
    "& line": { stroke: tint(12) },
    "& text": { fill: MUTED, fontSize: "11px" },
    "&:has(.cm-search-chosen) polyline:not(.cm-search-chosen)": { opacity: 0.2 },
  },
  ".cm-search-series": {
    maxWidth: "520px",
    margin: 0,
    padding: 0,
    "& li": { display: "flex", alignItems: "center", gap: "8px", padding: "1px 0" },
    "& svg": { width: "24px" },
    "& span": { flex: 1 },
  },
};

const trace = {
  ".cm-search-story": { minHeight: "18px" },
  ".cm-search-scroll": { maxHeight: "260px", margin: "6px 0 10px", overflow: "auto" },
  ".cm-search-stairs": {
    display: "grid",
    gridAutoColumns: "16px",
    minHeight: "200px",
    alignContent: "start",
    gap: "2px 0",
    font: MONOSPACE,
    textAlign: "center",
  },
  ".cm-search-textByte": { fontWeight: 700, borderBottom: `1px solid ${tint(40)}` },
  ".cm-search-character": { margin: "0 1px", borderRadius: "4px", background: tint(10) },
  ".cm-search-patternByte": { background: tint(7) },
  ".cm-search-patternByte.cm-search-chosen": {
    outline: `2px solid ${ACCENT}`,
    outlineOffset: "-1px",
  },
  ".cm-search-hex": { fontSize: "9px" },
  ".cm-search-state code": { font: MONOSPACE, fontWeight: 700, overflowWrap: "anywhere" },
  ".cm-search-table": {
    "& table": { borderCollapse: "collapse", font: MONOSPACE, textAlign: "center" },
    "& th, & td": { padding: "1px 7px", border: RULE, whiteSpace: "nowrap" },
    "& th": { background: tint(5) },
    "& .cm-search-chosen": {
      background: ACCENT,
      color: "var(--cm-search-surface)",
      fontWeight: 700,
    },
  },
  // These are drawn in the text as well. The strike tells unequal from equal without colour.
  // The window has no sides, which would show wherever another mark cuts it in two.
  ".cm-search-trace-window": { borderBlock: `2px solid ${ACCENT}` },
  ".cm-search-trace-read": { boxShadow: `inset 0 -3px ${ACCENT}` },
  ".cm-search-trace-equal": { background: "#2da44e66" },
  ".cm-search-trace-unequal": { background: "#e5484d66", textDecoration: "line-through" },
};

export const statisticsTheme = EditorView.baseTheme({
  ...layout,
  ...comparison,
  ...growth,
  ...trace,
});
