import { EditorView } from "@codemirror/view";
import { tint } from "../../theme.js";
import { ACCENT, MUTED, PANEL, RULE } from "../theme.js";

/** Where a name and its bar start, after the arrow. */
const INDENT = "15px";
const WINNER = "#1a7f37";

/** Darker, and with a thicker line for those who cannot tell the shades apart. */
const shade = (alpha: string, thickness: number) => ({
  background: `#0fa896${alpha}`,
  boxShadow: `inset 0 -${thickness}px #0fa89699`,
});

export const compareTheme = EditorView.baseTheme({
  ".cm-search-comparison": { display: "flex", flexDirection: "column" },
  // As tall while it waits as when it is full, so that the table stays where it is.
  [`${PANEL} .cm-search-verdict`]: {
    minHeight: "78px",
    margin: "8px 0 2px",
    "& strong": { display: "block", fontSize: "14px", lineHeight: "19px" },
    "& strong + strong": { marginBottom: "2px" },
    "& span": { color: MUTED },
  },
  "@container (max-width: 350px)": { [`${PANEL} .cm-search-verdict`]: { minHeight: "114px" } },
  "@container (min-width: 600px)": { [`${PANEL} .cm-search-verdict`]: { minHeight: "58px" } },
  "&[data-search-stats=below] .cm-search-matchers": { order: -1 },
  [`${PANEL} .cm-search-timings`]: {
    width: "100%",
    tableLayout: "fixed",
    borderCollapse: "collapse",
    font: "inherit",
    color: "inherit",
    "& th, & td": { padding: 0, fontWeight: 400, textAlign: "end", whiteSpace: "nowrap" },
    "& th:first-child": { textAlign: "start", overflow: "hidden", textOverflow: "ellipsis" },
    "& thead": { fontSize: "12px", color: MUTED, borderBottom: RULE },
    "& .cm-search-estimate": { color: MUTED },
  },
  [`${PANEL} .cm-search-matchers`]: {
    "& th, & td": { height: "27px" },
    "& thead strong": { fontSize: "13px", color: "var(--cm-search-text)" },
    "& thead th:nth-child(2)": { width: "66px" },
    "& thead th:nth-child(3)": { width: "72px" },
    "&.cm-search-withExtra thead th:nth-child(3)": { width: "104px" },
    "& thead .cm-search-chosen": { color: ACCENT, fontWeight: 600 },
    "& [aria-sort=ascending] button::before": { content: '"↑" / ""' },
    "& [aria-sort=descending] button::before": { content: '"↓" / ""' },
    "&:not(.cm-search-withExtra) .cm-search-extra, &.cm-search-withExtra .cm-search-work": {
      display: "none",
    },
    "& tbody tr:first-child": { cursor: "pointer" },
    "& tbody tr:first-child:hover": { background: tint(5) },
    "& tbody th, & tbody td": { verticalAlign: "top", lineHeight: "21px" },
    "& th > div:first-child": {
      display: "flex",
      alignItems: "center",
      gap: "5px",
      height: "21px",
      overflow: "hidden",
    },
    "& tbody th button, & tbody th button:hover:enabled": {
      height: "20px",
      border: "none",
      background: "none",
    },
    "& th svg": { width: "12px", marginInlineEnd: "3px", color: MUTED },
    "& [aria-expanded=true] svg": { transform: "rotate(90deg)" },
    "& .cm-search-details td": {
      padding: "0 0 4px",
      paddingInlineStart: INDENT,
      textAlign: "start",
      lineHeight: "18px",
      whiteSpace: "normal",
    },
    // A long name can push its badges out of a narrow panel, so the winning figures stand out too.
    "& .cm-search-fastest [data-stat=textbookTime], & .cm-search-leastWork [data-stat=work]": {
      fontWeight: 700,
    },
    "& dd .cm-search-badge": { fontWeight: 400 },
    "& .cm-search-estimate.cm-search-meter": { opacity: 0.4 },
  },
  ".cm-search-remarks": {
    overflow: "hidden",
    textOverflow: "ellipsis",
    fontSize: "11px",
    lineHeight: "18px",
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
    "& [data-honour=fastest]": { color: "#fff", background: WINNER, borderColor: WINNER },
  },
  "@container (max-width: 365px)": {
    [`${PANEL} .cm-search-remarks b`]: {
      marginInlineEnd: "2px",
      padding: "0 3px",
      fontSize: "10px",
    },
  },
  ".cm-search-meter": {
    width: `max(2px, var(--share) * (100% - ${INDENT}))`,
    height: "4px",
    marginInlineStart: INDENT,
    borderRadius: "2px",
    background: ACCENT,
  },
  [`${PANEL} .cm-search-tuning`]: {
    margin: "8px -6px 2px",
    padding: "6px 6px 4px",
    border: RULE,
    borderRadius: "8px",
    "& caption": { padding: 0, textAlign: "start", fontWeight: 700, color: "inherit" },
    "& th, & td": { height: "20px" },
    "& thead th:nth-child(n+2)": { width: "65px" },
    "& td.cm-search-gain:not(.cm-search-estimate)": { fontWeight: 700 },
    "& p": { minHeight: "32px", margin: "2px 0 0", lineHeight: "16px" },
  },
  ".cm-search-setting": {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    gap: "4px",
    marginTop: "6px",
    "& label": { flex: 1, display: "flex", alignItems: "center", gap: "8px" },
    "& label span": { minWidth: "84px" },
  },
  [`${PANEL} .cm-search-setting select`]: { width: "112px" },
  ".cm-search-key": {
    display: "flex",
    alignItems: "center",
    gap: "3px",
    "& .cm-search-shade": { padding: "0 4px", fontSize: "11px", color: "var(--cm-search-text)" },
  },
  ".cm-search-shade-1": shade("14", 1),
  ".cm-search-shade-2": shade("2b", 2),
  ".cm-search-shade-3": shade("4d", 3),
  // A match keeps its own look.
  ".cm-searchMatch .cm-search-shade": { background: "none" },
});
