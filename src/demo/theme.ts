import { Prec, type Extension } from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import { EditorView } from "@codemirror/view";

const shared = Prec.high(
  EditorView.theme({
    "&": { height: "100%", color: "var(--text)" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { font: "13px/20px var(--monospace)" },
    ".cm-gutters": { background: "var(--page)", color: "var(--muted)", border: "none" },
    // While searching, a second kind of highlight would be taken for a match.
    "&:has(.cm-search-bar) .cm-selectionMatch": { background: "none" },
    ".cm-panels": { background: "var(--chrome)", color: "var(--text)" },
    ".cm-panels.cm-panels-top": { borderBottom: "1px solid var(--rule)" },
  }),
);

const light = EditorView.theme({
  ".cm-searchMatch": { background: "#ffd33d70", borderRadius: "2px" },
  ".cm-searchMatch-selected": { background: "#ff9632a0", outline: "1.5px solid #c25e00" },
});

// One Dark's own selected match is fainter than the others.
const dark = [
  EditorView.theme({
    ".cm-searchMatch.cm-searchMatch-selected": {
      background: "#f0b34740",
      outline: "1.5px solid #f0b347",
    },
  }),
  oneDark,
];

export function editorTheme(isDark: boolean): Extension {
  return [shared, isDark ? dark : light];
}
