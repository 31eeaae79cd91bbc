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

const wash = (colour: string, percent: number) =>
  `color-mix(in srgb, var(--cm-search-${colour}) ${percent}%, transparent)`;

/** The preview looks the same in the text and in the list. */
export const previewLooks = {
  replaced: {
    background: wash("danger", 13),
    boxShadow: "none",
    outline: "none",
    textDecoration: "line-through var(--cm-search-danger)",
    "-webkit-text-decoration": "line-through var(--cm-search-danger)",
  },
  skipped: { background: "none", boxShadow: "none", outline: "1px dotted var(--cm-search-muted)" },
};

/** In forced colours a background shows only if it is a system colour. */
export const forcedColours = (background: string, color: string) => ({
  forcedColorAdjust: "none",
  background: `${background} !important`,
  color: `${color} !important`,
});

/** A dark theme's colours for code are too faint on its matches. */
const plainText = {
  "& .cm-searchMatch": { color: "var(--cm-search-text)" },
  "& .cm-searchMatch *": { color: "inherit" },
};

const light = {
  "--cm-search-inserted": "#1a9c48",
  "--cm-search-accent": "#1a56c4",
  "--cm-search-danger": "#b42318",
  "--cm-search-muted": "#565d6b",
  "--cm-search-surface": "#ffffff",
  "--cm-search-text": "#1f2430",
  "--cm-search-mark": "#e08a00",
  "--cm-search-scheme": "light",
};

const dark = {
  "--cm-search-inserted": "#46c46a",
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
  "&dark": { ...dark, ...plainText },
  // As measured by panels/colours.ts. `:where` lets a host's theme outweigh it.
  "&:where([data-search-scheme=light])": light,
  "&:where([data-search-scheme=dark])": { ...dark, ...plainText },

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
  ".cm-searchMatch.cm-searchMatch-replaced.cm-searchMatch-replaced.cm-searchMatch-replaced": {
    ...previewLooks.replaced,
    "&.cm-searchMatch-selected": { outline: "1.5px solid var(--cm-search-danger)" },
  },
  ".cm-searchMatch.cm-searchMatch-skipped.cm-searchMatch-skipped.cm-searchMatch-skipped": {
    ...previewLooks.skipped,
    "&.cm-searchMatch-selected": { outlineWidth: "2px" },
  },
  ".cm-searchMatch-replaced::after": { display: "none" },
  ".cm-searchMatch-replacement::after": {
    content: "attr(data-text)",
    background: wash("inserted", 24),
  },
  ".cm-searchMatch-break::after": { content: '"↵"', ...previewLooks.replaced },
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
  ".cm-search-markLane": { position: "absolute", width: "10px", "& > div": { position: "sticky" } },
  ".cm-search-marks": {
    position: "absolute",
    height: "100%",
    width: "10px",
    color: "var(--cm-search-mark)",
    background: "#8881",
    imageRendering: "pixelated",
    cursor: "pointer",
  },
  "@media (forced-colors: active)": {
    ".cm-searchMatch, .cm-search-rows mark": forcedColours("Mark", "MarkText"),
    ".cm-searchMatch.cm-searchMatch-selected": forcedColours("Highlight", "HighlightText"),
    ".cm-searchMatch *": { color: "inherit !important" },
    ".cm-searchMatch-replaced": { textDecorationColor: "currentColor !important" },
    ".cm-searchMatch.cm-searchMatch-skipped, .cm-search-rows .cm-searchMatch-skipped": {
      ...forcedColours("Canvas", "CanvasText"),
      outlineColor: "CanvasText !important",
    },
    ".cm-searchMatch-replacement::after": forcedColours("CanvasText", "Canvas"),
    ".cm-search-scope": { borderBottom: "1px dashed" },
    ".cm-search-pointer": forcedColours("Highlight", "HighlightText"),
  },
});
