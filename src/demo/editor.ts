import { openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { workerSearch, type SearchOptions } from "codemirror-worker-search";
import { Notebook, type Cell } from "./notebook.js";
import { Tabs, type SourceFile } from "./tabs.js";
import { editorTheme } from "./theme.js";

export interface Contents {
  doc: string | Text;
  search: string;
  caseSensitive?: boolean;
  options?: Partial<SearchOptions>;
  statistics: boolean;
  results?: boolean;
  extensions?: Extension;
  /** Either of these is shown in the editor's place. */
  cells?: Cell[];
  files?: SourceFile[];
}

/** The demo's editor, which is given a new state for each document. */
export class Editor {
  readonly view: EditorView;
  private readonly theme = new Compartment();
  private dark = false;
  private group: Notebook | Tabs | null = null;

  constructor(
    private readonly parent: HTMLElement,
    private readonly onText: (doc: Text) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  show({
    doc,
    search,
    caseSensitive,
    options,
    statistics,
    results,
    extensions = [],
    cells,
    files,
  }: Contents): void {
    const { view, parent } = this;
    this.group?.destroy();
    parent.classList.toggle("notebook", cells !== undefined);
    parent.classList.toggle("grouped", (cells ?? files) !== undefined);
    view.setState(
      EditorState.create({
        doc,
        extensions: [
          basicSetup,
          workerSearch({ top: true, statistics, results, options }),
          extensions,
          this.theme.of(editorTheme(this.dark)),
          EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
          EditorView.updateListener.of(
            (update) => update.docChanged && this.onText(update.state.doc),
          ),
        ],
      }),
    );
    view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search, caseSensitive })) });
    this.group = null;
    if (cells) this.group = new Notebook(parent, cells, search, this.dark);
    else if (files) this.group = new Tabs(parent, files, search, this.dark);
    else openSearchPanel(view);
    this.onText(view.state.doc);
  }

  setDark(dark: boolean): void {
    this.dark = dark;
    this.group?.setDark(dark);
    this.view.dispatch({ effects: this.theme.reconfigure(editorTheme(dark)) });
  }
}
