import { openSearchPanel } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import { MainAreaWidget } from "@jupyterlab/apputils";
import { IEditorTracker } from "@jupyterlab/fileeditor";
import { INotebookTracker } from "@jupyterlab/notebook";
import type { Widget } from "@lumino/widgets";
import { findNext, findPrevious } from "codemirror-worker-search";
import { searchFile } from "./file.js";
import { NotebookSearch } from "./notebook.js";

const CLASS = "jp-mod-workerSearch";

/** JupyterLab hears keys before any editor does, so these take the place of its own find. */
const KEYS: [name: string, keys: string, command: Command][] = [
  ["open", "Accel F", openSearchPanel],
  ["next", "Accel G", findNext],
  ["previous", "Accel Shift G", findPrevious],
];

const plugin: JupyterFrontEndPlugin<void> = {
  id: "jupyterlab-worker-search:plugin",
  description: "Find and replace in a Web Worker.",
  autoStart: true,
  requires: [INotebookTracker, IEditorTracker],
  activate({ commands, shell }, notebooks: INotebookTracker, files: IEditorTracker) {
    /** For each tab, the editor that a command is to run in. */
    const editors = new WeakMap<Widget, () => EditorView | undefined>();
    notebooks.widgetAdded.connect((_, panel) => {
      const search = new NotebookSearch(panel);
      editors.set(panel, () => search.currentEditor);
      panel.addClass(CLASS);
    });
    files.widgetAdded.connect((_, widget) => {
      if (!(widget instanceof MainAreaWidget)) return;
      const view = searchFile(widget);
      editors.set(widget, () => view);
      widget.addClass(CLASS);
    });
    for (const [name, keys, run] of KEYS) {
      const command = `worker-search:${name}`;
      commands.addCommand(command, {
        describedBy: { args: {} },
        execute() {
          const view = shell.currentWidget && editors.get(shell.currentWidget)?.();
          if (view) run(view);
        },
      });
      commands.addKeyBinding({ command, keys: [keys], selector: `.${CLASS}.jp-mod-searchable` });
    }
  },
};

export default plugin;
