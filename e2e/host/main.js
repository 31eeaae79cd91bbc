// All that a host has to write.
import { EditorView } from "@codemirror/view";
import { workerSearch } from "codemirror-worker-search";

new EditorView({
  doc: "one two One",
  extensions: workerSearch({ statistics: true }),
  parent: document.body,
}).focus();
