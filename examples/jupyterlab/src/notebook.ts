import { searchPanelOpen } from "@codemirror/search";
import { Text, type ChangeSet, type Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { MarkdownCell, type Cell } from "@jupyterlab/cells";
import type { CodeMirrorEditor } from "@jupyterlab/codemirror";
import { NotebookActions, type Notebook, type NotebookPanel } from "@jupyterlab/notebook";
import { createSearchGroup, workerSearch } from "codemirror-worker-search";
import { panelsInHeader } from "./header.js";

/** Split at line feeds alone, so that a position is an offset in the cell's source. */
const textOf = ({ model }: Cell) => Text.of(model.sharedModel.getSource().split("\n"));

const viewOf = (cell: Cell | null) => (cell?.editor as CodeMirrorEditor | null)?.editor;

function applyTo({ model: { sharedModel } }: Cell, changes: ChangeSet): void {
  sharedModel.transact(() =>
    // Each change is at its place in the text that those before it have left.
    changes.iterChanges((from, to, start, _, insert) =>
      sharedModel.updateSource(start, start + to - from, insert.toString()),
    ),
  );
}

/** One group for a notebook. A cell is a document until JupyterLab has built its editor. */
export class NotebookSearch {
  private readonly group = createSearchGroup({ reveal: (view) => this.reveal(view) });
  private readonly notebook: Notebook;
  private readonly extension: Extension;
  /** JupyterLab takes cells out of the page, so an empty element for each keeps their order. */
  private readonly order = Object.assign(document.createElement("div"), { hidden: true });
  private readonly markers = new WeakMap<Cell, Element>();
  /** The Markdown cell whose source is showing for the selected match. */
  private unrendered: MarkdownCell | undefined;

  constructor(panel: NotebookPanel) {
    this.notebook = panel.content;
    const search = workerSearch({ group: this.group, top: true, scrollbarMarks: false });
    this.extension = [search, panelsInHeader(panel)];
    panel.node.append(this.order);
    this.notebook.model?.cells.changed.connect(() => this.followCells());
    this.followCells();
  }

  /** The editor with the focus, or the one with the bar, or the active cell's. */
  get currentEditor(): EditorView | undefined {
    const views = this.notebook.widgets.flatMap((cell) => viewOf(cell) ?? []);
    return (
      views.find(({ hasFocus }) => hasFocus) ??
      views.find(({ state }) => searchPanelOpen(state)) ??
      viewOf(this.notebook.activeCell) ??
      views.at(0)
    );
  }

  private followCells(): void {
    const { widgets } = this.notebook;
    this.order.replaceChildren(...widgets.map((cell) => this.markers.get(cell) ?? this.add(cell)));
  }

  private add(cell: Cell): Element {
    const element = document.createElement("span");
    const { notebook } = this;
    const { sharedModel } = cell.model;
    const handle = this.group.add({
      get label() {
        return `Cell ${notebook.widgets.indexOf(cell) + 1}`;
      },
      text: textOf(cell),
      element,
      open: async () => {
        await this.scrollTo(cell);
        await cell.ready;
        return viewOf(cell) as EditorView;
      },
      get apply() {
        const isLocked = sharedModel.getMetadata("editable") === false;
        return isLocked ? undefined : (changes: ChangeSet) => applyTo(cell, changes);
      },
    });
    const followText = () => handle.setText(textOf(cell));
    sharedModel.changed.connect(followText);
    cell.disposed.connect(() => handle.remove());
    void cell.ready.then(() => {
      sharedModel.changed.disconnect(followText);
      // Done together, these give the editor the document's place.
      handle.remove();
      if (!cell.isDisposed) cell.editor?.injectExtension(this.extension);
    });
    this.markers.set(cell, element);
    return element;
  }

  private async reveal(view: EditorView): Promise<void> {
    const { notebook, unrendered } = this;
    const cell = notebook.widgets.find((one) => viewOf(one) === view);
    if (!cell) return;
    if (unrendered && unrendered !== cell && !unrendered.isDisposed) {
      unrendered.rendered = true;
      this.unrendered = undefined;
    }
    cell.inputHidden = false;
    if (cell instanceof MarkdownCell && cell.rendered) {
      cell.rendered = false;
      this.unrendered = cell;
    }
    notebook.activeCellIndex = notebook.widgets.indexOf(cell);
    await this.scrollTo(cell);
  }

  private async scrollTo(cell: Cell): Promise<void> {
    const { notebook } = this;
    NotebookActions.expandParent(cell, notebook);
    // It rejects when a later scroll takes over.
    await notebook.scrollToItem(notebook.widgets.indexOf(cell), "auto").catch(() => {});
  }
}
