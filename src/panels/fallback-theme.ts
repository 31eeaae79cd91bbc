import { EditorView } from "@codemirror/view";

/** Stands in for the rules that the oldest supported browsers drop. */
export const fallbackTheme = EditorView.baseTheme({
  // Firefox before 121.
  "@supports not selector(:has(a))": {
    ".cm-search-box:focus-within": { boxShadow: "0 0 0 2px var(--cm-search-accent)" },
    ".cm-search-menu select:disabled": { opacity: 0.45 },
  },
  // Firefox before 128, and Safari before 17.4.
  '@supports not (content: "" / "")': {
    ".cm-searchMatch-term::after": { content: "attr(data-term)" },
    ".cm-searchMatch-near::after": { content: '"~" attr(data-errors)' },
  },
});
