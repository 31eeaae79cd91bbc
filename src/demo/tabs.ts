import { javascript } from "@codemirror/lang-javascript";
import {
  closeSearchPanel,
  getSearchQuery,
  openSearchPanel,
  searchPanelOpen,
  setSearchQuery,
} from "@codemirror/search";
import {
  Compartment,
  EditorState,
  type Extension,
  type StateEffect,
  type Text,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import {
  createSearchGroup,
  workerSearch,
  type GroupDocumentHandle,
} from "codemirror-worker-search";
import { editorTheme } from "./theme.js";
import html from "crelt";

const language = javascript({ typescript: true });

export interface SourceFile {
  title: string;
  text: string;
}

interface Tab {
  title: string;
  button: HTMLElement;
  /** While the file is in the editor, the view has a newer one. */
  state: EditorState;
  /** Set while it is not. */
  document?: GroupDocumentHandle;
  /** Scrolls to where it was left. */
  scroll?: StateEffect<unknown>;
}

/** Several files and one editor. Those that are not in it are documents of its group. */
export class Tabs {
  readonly view: EditorView;
  private readonly group = createSearchGroup();
  private readonly theme = new Compartment();
  private readonly dom: HTMLElement;
  private readonly tabs: Tab[];
  private shown: Tab | undefined;

  constructor(
    parent: HTMLElement,
    files: SourceFile[],
    private readonly shared: Extension,
    private dark: boolean,
  ) {
    const tabs = (this.tabs = files.map((file) => this.tabFor(file)));
    const strip = html(
      "nav",
      { class: "tabs", "aria-label": "Files" },
      ...tabs.map(({ button }) => button),
    );
    this.dom = parent.appendChild(html("div", { class: "files" }, strip));
    this.view = new EditorView({ parent: this.dom });
    for (const tab of tabs) this.addDocument(tab);
    this.show(tabs[0]);
  }

  get docs(): Text[] {
    return this.tabs.map((tab) => (tab === this.shown ? this.view : tab).state.doc);
  }

  setDark(dark: boolean): void {
    this.dark = dark;
    this.view.dispatch({ effects: this.theme.reconfigure(editorTheme(dark)) });
  }

  destroy(): void {
    for (const tab of this.tabs) tab.document?.remove();
    this.view.destroy();
    this.dom.remove();
  }

  private tabFor({ title, text }: SourceFile): Tab {
    const extensions = [
      basicSetup,
      language,
      workerSearch({ group: this.group, top: true }),
      this.shared,
      this.theme.of([]),
      EditorView.contentAttributes.of({ "aria-label": title, tabindex: "0" }),
    ];
    const button = html("button", { type: "button", onclick: () => this.choose(tab) }, title);
    const tab = { title, button, state: EditorState.create({ doc: text, extensions }) };
    return tab;
  }

  private addDocument(tab: Tab): void {
    tab.document = this.group.add({
      label: tab.title,
      text: tab.state.doc,
      element: tab.button,
      language,
      open: () => this.show(tab),
      apply(changes) {
        tab.state = tab.state.update({ changes }).state;
        tab.scroll = tab.scroll?.map(changes);
      },
    });
  }

  /** A click on a tab keeps the bar as it is. After `open`, the group sees to that. */
  private choose(tab: Tab): void {
    const { view } = this;
    if (tab === this.shown) return;
    const hadBar = searchPanelOpen(view.state);
    const query = getSearchQuery(view.state);
    this.show(tab);
    (hadBar ? openSearchPanel : closeSearchPanel)(view);
    if (hadBar) view.dispatch({ effects: setSearchQuery.of(query) });
  }

  private show(tab: Tab): EditorView {
    const { view, shown: left } = this;
    if (left) [left.state, left.scroll] = [view.state, view.scrollSnapshot()];
    view.setState(
      tab.state.update({ effects: this.theme.reconfigure(editorTheme(this.dark)) }).state,
    );
    view.dispatch({ effects: tab.scroll ?? EditorView.scrollIntoView(0) });
    tab.document?.remove();
    if (left) this.addDocument(left);
    left?.button.removeAttribute("aria-current");
    tab.button.setAttribute("aria-current", "true");
    tab.button.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.shown = tab;
    return view;
  }
}
