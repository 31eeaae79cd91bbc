import { EditorView } from "@codemirror/view";
import { forcedColours } from "../view/theme.js";

/** A share of the text's colour, so that the controls suit whatever theme the editor has. */
export const tint = (percent: number) =>
  `color-mix(in srgb, currentColor ${percent}%, transparent)`;

// The extra classes outweigh the stock theme's rules for `.cm-panel.cm-search`.
export const BAR = ".cm-panel.cm-search.cm-search-bar";
const SURFACES = `${BAR}, .cm-search-stats.cm-search-stats, .cm-panel.cm-search-results`;
/** A selector for each panel. Older CodeMirror splits one at every comma, even inside `:is()`. */
const inPanels = (selector: (panel: string) => string) =>
  [".cm-search-bar", ".cm-search-stats", ".cm-search-results"].map(selector).join(", ");

/** Undoes what style sheets do to plain elements. It is weak enough for a host's rule on one of our classes to win. */
export const resetTheme = EditorView.baseTheme({
  [inPanels((panel) => `:where(${panel}), :where(${panel} :not(svg):not(svg *))`)]: {
    all: "revert",
  },
  // Pico's rules for groups are stronger than that.
  [inPanels((panel) => `${panel} :where([role=group])`)]: { all: "revert" },
  ".cm-search-switch > *": { all: "revert" },
  ".cm-search-bar": {
    display: "block",
    width: "auto",
    margin: 0,
    borderRadius: 0,
    boxShadow: "none",
  },
});

/** The controls that all panels have. */
export const controlsTheme = EditorView.baseTheme({
  [SURFACES]: {
    font: "13px/18px system-ui, sans-serif",
    "& [hidden]": { display: "none !important" },
    "& :focus-visible": { outline: "2px solid var(--cm-search-accent)", outlineOffset: "-1px" },
    "& button, & button[name=close]": {
      position: "relative",
      inset: "auto",
      display: "inline-flex",
      alignItems: "center",
      justifyContent: "center",
      flex: "none",
      boxSizing: "border-box",
      minWidth: "var(--cm-search-control)",
      height: "var(--cm-search-control)",
      margin: 0,
      padding: 0,
      border: "1px solid transparent",
      borderRadius: "5px",
      background: "none",
      color: "inherit",
      font: "inherit",
      cursor: "pointer",
    },
    "& button:hover:enabled": { background: tint(10) },
    "& button:disabled": { opacity: 0.35, cursor: "default" },
    "& button[aria-disabled=true]": { opacity: 0.35 },
    "& button[aria-pressed=true]": {
      color: "var(--cm-search-accent)",
      background: tint(12),
      borderColor: tint(55),
    },
    "& button.cm-search-action": {
      display: "inline-block",
      padding: "0 10px",
      borderColor: tint(25),
    },
    "& .cm-search-action::first-letter": { textTransform: "uppercase" },
    "& select": {
      height: "var(--cm-search-control)",
      border: `1px solid ${tint(25)}`,
      borderRadius: "5px",
      background: "var(--cm-search-surface)",
      color: "inherit",
      font: "inherit",
      appearance: "auto",
      flex: "0 1 auto",
      width: "auto",
      margin: 0,
      padding: "0 2px",
    },
    "& button, & select, & textarea": { boxShadow: "none", transition: "none" },
    "& input": { all: "revert" },
  },
  // For the probe in colours.ts.
  "@keyframes cm-search-shown": { to: { visibility: "hidden" } },
  // WebKit paints a select by this, and not by its background.
  [inPanels((panel) => panel)]: { colorScheme: "var(--cm-search-scheme)" },
  [inPanels((panel) => `${panel}[data-own-colours]`)]: {
    background: "var(--cm-search-surface)",
    color: "var(--cm-search-text)",
  },
  [inPanels((panel) => `:where(${panel})`)]: {
    "--cm-search-control": "26px",
    "--cm-search-toggle": "24px",
  },
  "@media (pointer: coarse)": {
    ".cm-search-bar, .cm-search-results": {
      "--cm-search-control": "44px",
      "--cm-search-toggle": "44px",
    },
    ".cm-search-bar select, .cm-search-results select, [name=matchNumber]": {
      fontSize: "16px !important",
    },
  },
  "@media (forced-colors: active)": {
    [inPanels((panel) => `${panel} button[aria-pressed=true]`)]: forcedColours(
      "Highlight",
      "HighlightText",
    ),
    // A transparent border would be drawn, and every button look pressed.
    ".cm-search-bar button:not(.cm-search-action)": { borderColor: "Canvas !important" },
  },
  ".cm-search-icon": {
    width: "16px",
    height: "16px",
    fill: "none",
    stroke: "currentColor",
    strokeWidth: 1.4,
    strokeLinecap: "round",
    strokeLinejoin: "round",
  },
});

/** Stands in for the rules that the oldest supported browsers drop. */
export const fallbackTheme = EditorView.baseTheme({
  // Firefox before 121.
  "@supports not selector(:has(a))": {
    ".cm-search-reason:not(:empty)": { marginTop: "0 !important" },
    ".cm-search-box:focus-within": { boxShadow: "0 0 0 2px var(--cm-search-accent)" },
  },
  // Firefox before 128, and Safari before 17.4.
  '@supports not (content: "" / "")': {
    ".cm-searchMatch-term::after": { content: "attr(data-term)" },
    ".cm-searchMatch-near::after": { content: '"~" attr(data-errors)' },
  },
});
