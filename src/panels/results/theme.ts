import { EditorView } from "@codemirror/view";
import { previewLooks, termColour } from "../../view/theme.js";
import { tint } from "../theme.js";
import { ROW_HEIGHT } from "./scroller.js";

const MUTED = "var(--cm-search-muted)";
const RULE = `1px solid ${tint(14)}`;

type Rules = Parameters<typeof EditorView.baseTheme>[0];

const CHOICE = ".cm-search-toolbar .cm-search-choice";
const ACTION = ".cm-search-results .cm-search-toolbar button.cm-search-action[name]";

/** A choice as its sign alone. */
const asSign = (choice: string): Rules => ({
  [choice]: { flex: "none" },
  [`${choice} > select`]: {
    position: "absolute",
    inset: 0,
    width: "100% !important",
    opacity: 0,
    cursor: "pointer",
  },
  [`${choice} > span`]: { display: "flex" },
});

/** The toolbar gives up its words in two steps, so that it stays one row. */
const narrow = {
  ...asSign(`${CHOICE}:not([data-name=lines])`),
  [ACTION]: { padding: 0, borderColor: "transparent" },
  [`${ACTION} svg`]: { display: "block", margin: "auto" },
  [`${ACTION} span span`]: { display: "none" },
  ".cm-search-toolbar [role=status]:not(:empty)": {
    position: "absolute",
    top: "calc(100% + 4px)",
    insetInlineEnd: "10px",
    zIndex: 1,
    maxWidth: "80%",
    padding: "2px 8px",
    border: `1px solid ${tint(40)}`,
    borderRadius: "5px",
    background: "var(--cm-search-surface)",
    pointerEvents: "none",
  },
};
const narrowest = asSign(`${CHOICE}[data-name=lines]`);

export const resultsTheme = EditorView.baseTheme({
  ".cm-search-results": { display: "flow-root", containerType: "inline-size" },
  ".cm-panel + .cm-search-results, .cm-search-results + .cm-panel": { borderTop: RULE },
  ".cm-search-toolbar": {
    position: "relative",
    display: "flex",
    alignItems: "center",
    gap: "4px",
    padding: "4px 6px",
    "& [role=status]": { flex: "0 10000 auto", color: MUTED },
    "& [role=status]:empty": { position: "absolute" },
  },
  // It has all the spare room, so the controls stay put whatever comes and goes before them.
  ".cm-search-summary": {
    flex: "1 100 auto",
    minWidth: "48px",
    padding: "0 4px",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
    fontWeight: 600,
    fontVariantNumeric: "tabular-nums",
  },
  [CHOICE]: {
    position: "relative",
    display: "flex",
    minWidth: 0,
    "& > select": { minWidth: 0 },
    "& > span": {
      display: "none",
      alignItems: "center",
      justifyContent: "center",
      boxSizing: "border-box",
      width: "max(var(--cm-search-control), 32px)",
      height: "var(--cm-search-control)",
      border: `1px solid ${tint(25)}`,
      borderRadius: "5px",
      background: "var(--cm-search-surface)",
    },
    "& > :focus-visible + span": {
      outline: "2px solid var(--cm-search-accent)",
      outlineOffset: "-1px",
    },
    "& > [aria-disabled=true]": { color: `${MUTED} !important` },
    "& > [aria-disabled=true] + span": { opacity: 0.35 },
  },
  [`${ACTION} svg`]: { display: "none" },
  "@container (max-width: 760px)": narrow,
  "@container (max-width: 440px)": narrowest,
  "@media (pointer: coarse)": {
    "@container (max-width: 920px)": narrow,
    "@container (max-width: 580px)": narrowest,
    "@container (max-width: 440px)": {
      ".cm-search-toolbar": { gap: 0, paddingInlineEnd: "2px" },
      ".cm-search-summary": {
        minWidth: 0,
        maxHeight: "24px",
        padding: 0,
        font: "11px/12px system-ui, sans-serif",
        whiteSpace: "normal",
      },
      [`${CHOICE} > span`]: { width: "40px", margin: "0 2px" },
    },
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
