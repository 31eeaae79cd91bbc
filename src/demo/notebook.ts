import { javascript } from "@codemirror/lang-javascript";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import { createSearchGroup, workerSearch } from "codemirror-worker-search";
import { editorTheme } from "./theme.js";
import html from "crelt";

export interface Cell {
  title: string;
  text: string;
  kind: "code" | "prose" | "output";
}

const grows = EditorView.theme({ "&": { height: "auto" } });

/** An editor for each cell, all in one search group. */
export class Notebook {
  private readonly views: EditorView[];
  private readonly theme = new Compartment();

  constructor(parent: HTMLElement, cells: Cell[], shared: Extension, dark: boolean) {
    const group = createSearchGroup();
    this.views = cells.map(({ title, text, kind }) => {
      const cell = parent.appendChild(html("div", { class: "cell" }, html("h2", {}, title)));
      const extensions = [
        minimalSetup,
        workerSearch({ group, top: true, scrollbarMarks: false }),
        kind === "code" ? javascript() : EditorView.lineWrapping,
        EditorState.readOnly.of(kind === "output"),
        grows,
        shared,
        this.theme.of(editorTheme(dark)),
        EditorView.contentAttributes.of({ "aria-label": title, tabindex: "0" }),
      ];
      return new EditorView({ parent: cell, doc: text, extensions });
    });
  }

  /** Where a search starts. */
  get view(): EditorView {
    return this.views[0];
  }

  get docs(): Text[] {
    return this.views.map(({ state }) => state.doc);
  }

  setDark(dark: boolean): void {
    for (const view of this.views)
      view.dispatch({ effects: this.theme.reconfigure(editorTheme(dark)) });
  }

  destroy(): void {
    for (const view of this.views) {
      const cell = view.dom.parentElement;
      view.destroy();
      cell?.remove();
    }
  }
}
