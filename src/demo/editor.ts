import { getSearchQuery, openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { workerSearch, type SearchOptions } from "codemirror-worker-search";
import type { Query } from "./link.js";
import { Notebook, type Cell } from "./notebook.js";
import { Tabs, type SourceFile } from "./tabs.js";
import { editorTheme } from "./theme.js";

export interface Contents {
  doc: string | Text;
  query: Query;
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
  private readonly watchQuery = EditorView.updateListener.of(({ state, startState }) => {
    if (!getSearchQuery(state).eq(getSearchQuery(startState))) this.onQuery(getSearchQuery(state));
  });

  constructor(
    private readonly parent: HTMLElement,
    private readonly onText: (doc: Text) => void,
    private readonly onQuery: (query: SearchQuery) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Returns the editor that has the bar. */
  show({
    doc,
    query,
    options,
    statistics,
    results,
    extensions = [],
    cells,
    files,
  }: Contents): EditorView {
    const { view, parent, dark, watchQuery } = this;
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
          this.theme.of(editorTheme(dark)),
          EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
          EditorView.updateListener.of(
            (update) => update.docChanged && this.onText(update.state.doc),
          ),
          watchQuery,
        ],
      }),
    );
    // A new state keeps the old one's scroll position.
    view.dispatch({ effects: EditorView.scrollIntoView(0) });
    this.group = null;
    if (cells) this.group = new Notebook(parent, cells, watchQuery, dark);
    else if (files) this.group = new Tabs(parent, files, watchQuery, dark);
    const searched = this.group?.view ?? view;
    searched.dispatch({ effects: setSearchQuery.of(new SearchQuery(query)) });
    openSearchPanel(searched);
    this.onText(view.state.doc);
    return searched;
  }

  setDark(dark: boolean): void {
    this.dark = dark;
    this.group?.setDark(dark);
    this.view.dispatch({ effects: this.theme.reconfigure(editorTheme(dark)) });
  }
}
