import { keymap, type EditorView } from "@codemirror/view";
import type { MainAreaWidget } from "@jupyterlab/apputils";
import type { CodeMirrorEditor } from "@jupyterlab/codemirror";
import type { FileEditor } from "@jupyterlab/fileeditor";
import { workerSearch } from "codemirror-worker-search";
import { panelsInHeader } from "./header.js";

export function searchFile(widget: MainAreaWidget<FileEditor>): EditorView {
  const editor = widget.content.editor as CodeMirrorEditor;
  // After a replacement the bar passes these keys to the editor, whose history is JupyterLab's.
  const history = keymap.of([
    { key: "Mod-z", run: () => (editor.undo(), true), shift: () => (editor.redo(), true) },
  ]);
  editor.injectExtension([workerSearch({ top: true }), panelsInHeader(widget), history]);
  return editor.editor;
}
