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

export function editorTheme(dark: boolean): Extension {
  return [shared, dark ? oneDark : light];
}
