import { EditorView } from "@codemirror/view";
import { tint } from "../../theme.js";
import { MUTED } from "../styles.js";

export const growthTheme = EditorView.baseTheme({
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
});
