import { EditorView } from "@codemirror/view";
import { tint } from "../../theme.js";
import { ACCENT, MUTED, PANEL, RULE } from "../styles.js";
import { INDENT } from "./line.js";

const TABLE = `${PANEL} .cm-search-matchers`;

/** Darker, and with a thicker line for those who cannot tell the shades apart. */
const shade = (alpha: string, thickness: number) => ({
  background: `#0fa896${alpha}`,
  boxShadow: `inset 0 -${thickness}px #0fa896`,
});

export const compareTheme = EditorView.baseTheme({
  ".cm-search-comparison": { display: "flex", flexDirection: "column" },
  // As tall while it waits as when it is full, so that the table stays where it is.
  [`${PANEL} .cm-search-verdict`]: {
    minHeight: "76px",
    margin: "8px 0 0",
    "& strong": { display: "block", marginBottom: "2px", fontSize: "14px" },
    "& span": { color: MUTED },
  },
  "@container (max-width: 350px)": { [`${PANEL} .cm-search-verdict`]: { minHeight: "112px" } },
  "@container (min-width: 560px)": { [`${PANEL} .cm-search-verdict`]: { minHeight: "58px" } },
  "&[data-search-stats=below] .cm-search-matchers": { order: -1 },
  [TABLE]: {
    width: "100%",
    tableLayout: "fixed",
    borderCollapse: "collapse",
    font: "inherit",
    color: "inherit",
    "& th, & td": {
      height: "28px",
      padding: 0,
      fontWeight: 400,
      textAlign: "end",
      whiteSpace: "nowrap",
    },
    "& th:first-child": { textAlign: "start" },
    "& thead": { fontSize: "12px", color: MUTED, borderBottom: RULE },
    "& thead th:nth-child(2)": { width: "98px", "& button": { marginInlineEnd: "28px" } },
    "& thead th:nth-child(3)": { width: "70px" },
    "&.cm-search-withExtra thead th:nth-child(3)": { width: "104px" },
    "& thead .cm-search-chosen": { color: ACCENT, fontWeight: 600 },
    "& [aria-sort=ascending] button::before": { content: '"↑" / ""' },
    "& [aria-sort=descending] button::before": { content: '"↓" / ""' },
    "&:not(.cm-search-withExtra) .cm-search-extra, &.cm-search-withExtra .cm-search-work": {
      display: "none",
    },
    "& tbody:nth-of-type(2), & tbody:last-of-type": { borderBottom: RULE },
    "& tbody:nth-of-type(-n+2) th button": { fontWeight: 600 },
    "& tbody tr:first-child": { cursor: "pointer" },
    "& tbody tr:first-child:hover": { background: tint(5) },
    "& th > div:first-child": {
      display: "flex",
      alignItems: "center",
      gap: "5px",
      height: "20px",
      overflow: "hidden",
    },
    "& tbody th button, & tbody th button:hover:enabled": {
      height: "20px",
      border: "none",
      background: "none",
    },
    "& th svg": { width: "12px", marginInlineEnd: "3px", color: MUTED },
    "& [aria-expanded=true] svg": { transform: "rotate(90deg)" },
    "& tfoot th span:first-child": { marginInlineStart: INDENT },
    "& abbr": {
      display: "inline-block",
      width: "30px",
      fontSize: "10px",
      textAlign: "start",
      textDecoration: "none",
      color: MUTED,
    },
    "& abbr[title=WebAssembly]": { color: ACCENT, fontWeight: 600 },
    "& .cm-search-details td": {
      padding: "0 0 4px",
      paddingInlineStart: INDENT,
      textAlign: "start",
      whiteSpace: "normal",
    },
  },
  ".cm-search-remarks": {
    overflow: "hidden",
    textOverflow: "ellipsis",
    fontSize: "11px",
    color: MUTED,
    "& b": {
      display: "inline-block",
      marginInlineEnd: "3px",
      padding: "0 5px",
      border: "1px solid",
      borderRadius: "8px",
      lineHeight: "13px",
      fontWeight: 600,
    },
    "& [data-honour=fastest]": { color: "#fff", background: "#1a7f37", borderColor: "#1a7f37" },
  },
  ".cm-search-meter": {
    height: "4px",
    marginInlineStart: INDENT,
    borderRadius: "2px",
    background: ACCENT,
  },
  ".cm-search-comparison label": { flex: 1, display: "flex", alignItems: "center", gap: "8px" },
  ".cm-search-key": {
    display: "flex",
    alignItems: "center",
    gap: "4px",
    "& strong": { flex: 1 },
    "& span": { padding: "0 5px", fontSize: "11px", color: "var(--cm-search-text)" },
  },
  ".cm-search-shade-1": shade("1f", 1),
  ".cm-search-shade-2": shade("3d", 2),
  ".cm-search-shade-3": shade("66", 4),
  // A match keeps its own colour.
  ".cm-searchMatch .cm-search-shade": { background: "none" },
});
