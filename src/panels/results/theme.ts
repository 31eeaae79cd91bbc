import { EditorView } from "@codemirror/view";
import { previewLooks, termColour } from "../../view/theme.js";
import { tint } from "../theme.js";
import { ROW_HEIGHT } from "./scroller.js";

const MUTED = "var(--cm-search-muted)";
const RULE = `1px solid ${tint(14)}`;

export const resultsTheme = EditorView.baseTheme({
  ".cm-search-results": { display: "flow-root" },
  ".cm-panel + .cm-search-results, .cm-search-results + .cm-panel": { borderTop: RULE },
  ".cm-search-toolbar": {
    display: "flex",
    alignItems: "start",
    gap: "4px",
    padding: "4px 6px",
    "& div": { display: "flex", alignItems: "center", gap: "4px", minWidth: 0 },
    "& > div": { flex: 1, flexWrap: "wrap", justifyContent: "space-between" },
    "& select": { minWidth: 0 },
    "& [role=status]": { color: MUTED },
    "& [role=status]:empty": { marginInlineEnd: "-4px" },
  },
  ".cm-search-summary": {
    // It shrinks before the selects do.
    flex: "0 100 auto",
    width: "84px",
    minWidth: "fit-content",
    padding: "0 4px",
    fontWeight: 600,
    fontVariantNumeric: "tabular-nums",
  },
  ".cm-search-rows": {
    height: "120px",
    minHeight: `${2 * ROW_HEIGHT}px`,
    maxHeight: "60vh",
    overflow: "hidden auto",
    overflowAnchor: "none",
    resize: "vertical",
    // Set apart from the text, which it would otherwise seem to be part of.
    margin: "0 6px 6px",
    border: `1px solid ${tint(28)}`,
    borderRadius: "6px",
    background: "var(--cm-search-surface)",
    font: `12px/${ROW_HEIGHT}px ui-monospace, monospace`,
    "& [role=option], & .cm-search-heading": {
      height: `${ROW_HEIGHT}px`,
      paddingInline: "8px",
      overflow: "hidden",
      textOverflow: "ellipsis",
      whiteSpace: "pre",
      tabSize: 2,
    },
    "& [data-line]": { cursor: "pointer" },
    "& [data-line]:hover": { background: tint(5) },
    "& [data-line][aria-selected=true]": {
      background: tint(10),
      boxShadow: "inset 3px 0 var(--cm-search-accent)",
    },
    "& mark": {
      "--cm-search-colour": "var(--cm-search-mark)",
      ...termColour,
      color: "var(--cm-search-text)",
    },
    "& mark.cm-searchMatch-replaced": previewLooks.replaced,
    "& mark.cm-searchMatch-skipped": previewLooks.skipped,
    "& mark:empty": { paddingLeft: "3px" },
  },
  ".cm-search-pane": { position: "sticky", top: 0, maxHeight: "100%", overflow: "hidden" },
  ".cm-search-number": {
    display: "inline-block",
    width: "calc(var(--cm-search-digits) * 1ch)",
    marginInlineEnd: "4px",
    textAlign: "end",
    color: MUTED,
  },
  ".cm-search-unmatched": { color: MUTED },
  ".cm-search-apart": { boxShadow: `inset 0 1px ${tint(20)}` },
  ".cm-search-heading": { background: tint(5), fontFamily: "system-ui, sans-serif" },
  "@media (forced-colors: active)": {
    ".cm-search-rows [aria-selected=true]": {
      outline: "1px solid Highlight",
      outlineOffset: "-1px",
    },
  },
});
