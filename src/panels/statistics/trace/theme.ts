import { EditorView } from "@codemirror/view";
import { tint } from "../../theme.js";
import { ACCENT, MUTED, PANEL, RULE } from "../theme.js";

const MONOSPACE = "12px/20px ui-monospace, monospace";
const RIVAL = "#a371f7";

export const traceTheme = EditorView.baseTheme({
  [`${PANEL} .cm-search-tracer > .cm-search-buttons`]: {
    position: "sticky",
    top: "36px",
    zIndex: 1,
    gap: 0,
    minHeight: "40px",
    margin: 0,
    background: "var(--cm-search-surface)",
    "& p": { margin: 0, marginInlineStart: "8px", fontSize: "12px", lineHeight: "15px" },
  },
  ".cm-search-lane": {
    minWidth: 0,
    "& .cm-search-buttons": { gap: "8px", minHeight: "38px", margin: 0, borderTop: RULE },
    "& .cm-search-figures": { gap: "0 18px", margin: 0 },
  },
  // Each lane's menu is ruled as its place in the text is.
  [`${PANEL} [name=traced]`]: { borderBlock: `2px solid ${ACCENT}` },
  [`${PANEL} [name=rival]`]: { border: `2px dashed ${RIVAL}` },
  ".cm-search-scroll": { maxHeight: "260px", margin: "4px 0 6px", overflow: "auto" },
  ".cm-search-stairs": {
    display: "grid",
    gridAutoColumns: "var(--cm-search-byte, 15px)",
    gridAutoRows: "20px",
    width: "max-content",
    minWidth: "100%",
    gap: "2px 0",
    font: MONOSPACE,
    textAlign: "center",
    direction: "ltr",
  },
  ".cm-search-stairsHead": {
    gridAutoRows: "auto",
    gap: 0,
    position: "sticky",
    top: 0,
    marginBottom: "2px",
    background: "var(--cm-search-surface)",
  },
  ".cm-search-stairsHead + *": { height: "calc(22px * var(--cm-search-rows))" },
  ".cm-search-scroll.cm-search-staircase": { maxHeight: "232px" },
  ".cm-search-racing .cm-search-scroll.cm-search-staircase": {
    maxHeight: "102px",
    "&.cm-search-bytewise": { maxHeight: "58px" },
  },
  ".cm-search-ruler.cm-search-ruler": { color: MUTED, font: "9px/12px system-ui, sans-serif" },
  [`${PANEL} .cm-search-conclusion`]: { minHeight: "36px", margin: 0, overflowWrap: "anywhere" },
  ".cm-search-tables, .cm-search-tables > div": {
    display: "flex",
    flexWrap: "wrap",
    gap: "0 20px",
    minWidth: 0,
  },
  // The legends follow both lanes, so that the rival is in view.
  "@container (width < 700px)": {
    ".cm-search-lanes": { display: "grid", gridTemplateColumns: "minmax(0, 1fr)" },
    ".cm-search-lane.cm-search-lane, .cm-search-laneBody": { display: "contents" },
    ".cm-search-tableLegend": { order: 1 },
  },
  // The staircase is then drawn whole, below all else.
  "@container (min-width: 700px)": {
    ".cm-search-racing .cm-search-lanes": {
      display: "grid",
      gridTemplateColumns: "1fr 1fr",
      gap: "28px",
    },
    ".cm-search-lanes": { order: 1 },
    ".cm-search-tracer, .cm-search-laneBody": { display: "flex", flexDirection: "column" },
    ".cm-search-tracer .cm-search-scroll.cm-search-staircase.cm-search-staircase": {
      "--cm-search-byte": "20px",
      maxHeight: "none",
    },
    ".cm-search-staircase": { order: 1 },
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
    minWidth: 0,
    "& .cm-search-positions th": { color: MUTED, fontWeight: 400, background: "none" },
    "& table": {
      borderCollapse: "collapse",
      font: MONOSPACE,
      color: "inherit",
      textAlign: "center",
    },
    "& th, & td": { padding: "0 4px", border: RULE, whiteSpace: "nowrap" },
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
  ".cm-search-trace-rival": { outline: `2px dashed ${RIVAL}` },
  ".cm-search-trace-read": { boxShadow: `inset 0 -3px ${ACCENT}` },
  ".cm-search-trace-equal": { background: "#2da44e66" },
  ".cm-search-trace-unequal": { background: "#e5484d66", textDecoration: "line-through" },
});
