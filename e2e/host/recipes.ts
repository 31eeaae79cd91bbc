// A page that uses the files of docs/recipes.md, which the test writes beside it. The address names what to show.
import { unifiedMergeView } from "@codemirror/merge";
import * as stock from "@codemirror/search";
import { keymap } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";
import * as ours from "codemirror-worker-search";
import { createElement, StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import { createApp, ref } from "vue/dist/vue.esm-bundler.js";
import { yCollab, yUndoManagerKeymap } from "y-codemirror.next";
import * as Y from "yjs";
import { showDiff } from "./diff.js";
import { Editor } from "./Editor.jsx";
import { EditorDialog } from "./EditorDialog.jsx";
import { search as findOnly } from "./find-only.js";
import { search as remembering } from "./remembering.js";
import VueEditor from "./vue-editor.js";

const parent = document.querySelector("main");
const TEXT = "one cat, two cats";

const make = (extensions, doc = TEXT) =>
  (window.view = new EditorView({ parent, doc, extensions }));

function render(component) {
  function Controlled() {
    const [value, onChange] = useState(TEXT);
    window.value = value;
    return createElement(component, { value, onChange });
  }
  createRoot(parent).render(createElement(StrictMode, null, createElement(Controlled)));
}

const lines = Array.from({ length: 600 }, (_, index) => `line ${index + 1}`);
const before = lines.with(199, "a needle").join("\n");
const after = `new\nlines\n${before.replace("line 400", "changed")}`;

const hosts = {
  react: () => render(Editor),
  dialog: () => render(EditorDialog),
  vue() {
    window.app = createApp(VueEditor, { initial: TEXT });
    window.vm = window.app.mount(parent);
  },
  /** All that a host could keep in a `ref`. */
  refs() {
    const group = ref(ours.createSearchGroup());
    const config = ref({ group: group.value, options: { within: null } });
    const extensions = ref([basicSetup, ours.workerSearch(config.value)]);
    const open = () => ref(make(extensions.value, "a cat")).value;
    window.viewRef = ref(make(extensions.value));
    group.value.add(ref({ label: "closed", text: "a cat", open }).value);
  },
  merge: () => (window.merge = showDiff(parent, before, after)),
  unified: () =>
    make(
      [
        basicSetup,
        ours.workerSearch(),
        unifiedMergeView({ original: before, collapseUnchanged: {} }),
      ],
      after,
    ),
  history: () => make(remembering),
  findOnly: () => make(findOnly),
  yjs() {
    const docs = [new Y.Doc(), new Y.Doc()];
    docs.forEach((doc, index) =>
      doc.on("update", (update) => Y.applyUpdate(docs[1 - index], update, "network")),
    );
    const [own, theirs] = docs.map((doc) => doc.getText());
    (window.theirs = theirs).insert(0, TEXT);
    make([keymap.of(yUndoManagerKeymap), yCollab(own, null), ours.workerSearch()]);
  },
};

Object.assign(window, { ours, stock });
hosts[location.search.slice(1) || "react"]();
