// A host page for the built package. Tests reach all of it through `window`.
import * as commands from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import * as language from "@codemirror/language";
import * as stock from "@codemirror/search";
import * as state from "@codemirror/state";
import { oneDark } from "@codemirror/theme-one-dark";
import * as cmView from "@codemirror/view";
import { vim } from "@replit/codemirror-vim";
import { vscodeKeymap } from "@replit/codemirror-vscode-keymap";
import { basicSetup } from "codemirror";
import * as ours from "codemirror-worker-search";
import * as engine from "codemirror-worker-search/engine";
import * as traffic from "./traffic.js";

const { EditorView } = cmView;
const cm = {
  ...commands,
  ...language,
  ...state,
  ...cmView,
  basicSetup,
  javascript,
  oneDark,
  vim,
  vscodeKeymap,
};

function stateFor({ doc = "", config, extensions = [basicSetup], selection, readOnly = false }) {
  return state.EditorState.create({
    doc,
    selection: selection && { anchor: selection[0], head: selection[1] },
    extensions: [
      extensions,
      ours.workerSearch(config),
      state.EditorState.readOnly.of(readOnly),
      EditorView.theme({ "&": { height: "560px" } }),
      EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
    ],
  });
}

/** Makes an editor, which becomes `window.view`. */
function mount({ parent = document.querySelector("main"), ...settings } = {}) {
  return (window.view = new EditorView({ parent, state: stateFor(settings) }));
}

function setQuery(query, options = {}, view = window.view) {
  view.dispatch({
    effects: [
      stock.setSearchQuery.of(new stock.SearchQuery(query)),
      ours.setSearchOptions.of(options),
    ],
  });
}

const loadLanguages = () => import("./languages.js");

Object.assign(window, traffic, {
  loadLanguages,
  cm,
  stock,
  ours,
  engine,
  stateFor,
  mount,
  setQuery,
});
