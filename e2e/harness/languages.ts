export { markdown } from "@codemirror/lang-markdown";
export { php } from "@codemirror/lang-php";
export { rust } from "@codemirror/lang-rust";
export { csharp } from "@codemirror/legacy-modes/mode/clike";
export { ruby } from "@codemirror/legacy-modes/mode/ruby";
export { shell } from "@codemirror/legacy-modes/mode/shell";
// The query makes the bundler take it for another module, as a second install would be.
export * as secondCopy from "../../node_modules/@codemirror/language/dist/index.js?second";
