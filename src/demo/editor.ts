import { openSearchPanel, SearchQuery, setSearchQuery } from "@codemirror/search";
import {
  Compartment,
  EditorState,
  Transaction,
  type Extension,
  type Text,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import {
  getStatisticsView,
  setStatisticsView,
  workerSearch,
  type SearchOptions,
} from "codemirror-worker-search";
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
  exportLineBreak?: string;
  extensions?: Extension;
  /** Either of these is shown in the editor's place. */
  cells?: Cell[];
  files?: SourceFile[];
}

/** Beside such a text the editor would be empty, so the side panel gets its room. */
const isShort = ({ length, lines }: Text) => length <= 300 && lines <= 3;

/** The demo's editor, which is given a new state for each document. */
export class Editor {
  readonly view: EditorView;
  private readonly theme = new Compartment();
  private dark = false;
  private group: Notebook | Tabs | null = null;
  /** The text as it was shown or last saved. */
  private savedDoc: Text | null = null;
  private shownDocs: Text[] = [];
  /** Whether the person has changed the text since it was shown. A log that grows does not count. */
  isEdited = false;
  private readonly watch = EditorView.updateListener.of(({ view, transactions, docChanged }) => {
    if (
      transactions.some((tr) => tr.docChanged && tr.annotation(Transaction.addToHistory) !== false)
    )
      this.isEdited = true;
    if (docChanged && view === this.view) queueMicrotask(() => this.fitPanel());
    if (transactions.length > 0) this.onChange();
  });

  constructor(
    private readonly parent: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  /** Where a search starts. */
  get searched(): EditorView {
    return this.group?.view ?? this.view;
  }

  get docs(): Text[] {
    return this.group?.docs ?? [this.view.state.doc];
  }

  get isGroup(): boolean {
    return this.group !== null;
  }

  get hasUnsavedEdits(): boolean {
    if (this.group) return this.group.docs.some((doc, index) => !doc.eq(this.shownDocs[index]));
    return this.isEdited && !this.savedDoc?.eq(this.view.state.doc);
  }

  saved(doc: Text): void {
    this.savedDoc = doc;
  }

  /** Opens the bar, or goes to it wherever it is. */
  find(): void {
    const field = this.parent.querySelector<HTMLTextAreaElement>(
      `${this.group ? ":is(.cell, .files)" : ""} [main-field]`,
    );
    field?.focus();
    if (field) field.select();
    else openSearchPanel(this.searched);
  }

  /** Returns the editor that has the bar. */
  show({
    doc,
    query,
    options,
    statistics,
    results,
    exportLineBreak,
    extensions = [],
    cells,
    files,
  }: Contents): EditorView {
    const { view, parent, dark, watch } = this;
    this.group?.destroy();
    parent.classList.toggle("notebook", cells !== undefined);
    parent.classList.toggle("grouped", (cells ?? files) !== undefined);
    view.setState(
      EditorState.create({
        doc,
        extensions: [
          basicSetup,
          workerSearch({ top: true, statistics, results, options, exportLineBreak }),
          extensions,
          this.theme.of(editorTheme(dark)),
          EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
          watch,
        ],
      }),
    );
    // A new state keeps the old one's scroll position.
    view.dispatch({ effects: EditorView.scrollIntoView(0) });
    this.group = null;
    if (cells) this.group = new Notebook(parent, cells, watch, dark);
    else if (files) this.group = new Tabs(parent, files, watch, dark);
    [this.savedDoc, this.shownDocs, this.isEdited] = [view.state.doc, this.docs, false];
    this.fitPanel();
    const { searched } = this;
    searched.dispatch({ effects: setSearchQuery.of(new SearchQuery(query)) });
    openSearchPanel(searched);
    return searched;
  }

  private fitPanel(): void {
    const { view } = this;
    const wide = isShort(view.state.doc);
    if (wide !== getStatisticsView(view.state).wide)
      view.dispatch({ effects: setStatisticsView.of({ wide }) });
  }

  setDark(dark: boolean): void {
    this.dark = dark;
    this.group?.setDark(dark);
    this.view.dispatch({ effects: this.theme.reconfigure(editorTheme(dark)) });
  }
}
