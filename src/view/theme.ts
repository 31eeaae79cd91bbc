import { EditorView } from "@codemirror/view";

/** Far enough apart to tell, and of a middle lightness that shows on light and on dark. */
export const COLOURS = [
  "#e08a00",
  "#2f81f7",
  "#2da44e",
  "#e5484d",
  "#a371f7",
  "#12a5b0",
  "#e85aad",
  "#8f9a1b",
  "#8b949e",
];

/** The colour of the nth line in a chart, or of the nth term. */
export function seriesColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export const termColour = {
  background: "color-mix(in srgb, var(--cm-search-colour) 30%, transparent)",
  boxShadow: "inset 0 -2px var(--cm-search-colour)",
};

const light = {
  "--cm-search-accent": "#1a56c4",
  "--cm-search-danger": "#b42318",
  "--cm-search-muted": "#565d6b",
  "--cm-search-surface": "#ffffff",
  "--cm-search-text": "#1f2430",
  "--cm-search-mark": "#e08a00",
  "--cm-search-scheme": "light",
};

const dark = {
  "--cm-search-accent": "#9cc0ff",
  "--cm-search-danger": "#ff9d94",
  "--cm-search-muted": "#aab1bf",
  "--cm-search-surface": "#272b33",
  "--cm-search-text": "#e3e6ec",
  "--cm-search-mark": "#f0b347",
  "--cm-search-scheme": "dark",
};

export const marksTheme = EditorView.baseTheme({
  "&light": light,
  "&dark": dark,
  // As measured by panels/colours.ts. `:where` lets a host's theme outweigh it.
  "&:where([data-search-scheme=light])": light,
  "&:where([data-search-scheme=dark])": dark,

  // The repeated classes outweigh a theme's own colours for matches.
  ".cm-searchMatch.cm-searchMatch-term.cm-searchMatch-term": {
    ...termColour,
    outline: "none",
    "&.cm-searchMatch-selected": { outline: "2px solid var(--cm-search-colour)" },
    "&::after": { content: 'attr(data-term) / ""' },
  },
  ".cm-searchMatch.cm-searchMatch-near.cm-searchMatch-near": {
    textDecoration: "underline dashed var(--cm-search-mark)",
    "-webkit-text-decoration": "underline dashed var(--cm-search-mark)", // For Safari before 26.2.
    textUnderlineOffset: "3px",
    "&:not(.cm-searchMatch-selected)": {
      background: "color-mix(in srgb, var(--cm-search-mark) 14%, transparent)",
      outline: "none",
    },
    "&::after": { content: '"~" attr(data-errors) / ""' },
  },
  // Out of the flow, so that a label never moves the text.
  ".cm-searchMatch-term::after, .cm-searchMatch-near::after": {
    position: "absolute",
    transform: "translate(-3px, -3px)",
    font: "700 9px/9px system-ui, sans-serif",
    pointerEvents: "none",
  },
  ".cm-searchMatch-empty": {
    padding: "0 1.5px",
    margin: "0 -1.5px",
    boxShadow: "inset 0 0 0 1px var(--cm-search-mark)",
  },
  ".cm-searchMatch-hidden": {
    borderRadius: "3px",
    outline: "1px solid var(--cm-search-mark)",
    background: "#f0b34733",
    pointerEvents: "none",
    "&.cm-search-current": { outlineWidth: "3px" },
  },
  ".cm-search-scope": {
    background: "color-mix(in srgb, var(--cm-search-accent) 13%, transparent)",
  },
  "&.cm-search-withMarks .cm-scroller": { marginRight: "10px" },
  ".cm-search-pointer": {
    position: "absolute",
    top: 0,
    left: "-3px",
    width: "13px",
    height: "3px",
    background: "var(--cm-search-accent)",
    boxShadow: "0 0 0 1px var(--cm-search-surface)",
    pointerEvents: "none",
  },
  ".cm-search-marks": {
    position: "absolute",
    height: 0,
    width: "10px",
    color: "var(--cm-search-mark)",
    background: "#8881",
    imageRendering: "pixelated",
    cursor: "pointer",
  },
});
