// Monaco's find widget, in an editor with its default features and settings, and its own worker.
import { editor } from "monaco-editor/editor/editor.api.js";
import EditorWorker from "monaco-editor/editor/editor.worker.js?worker";
import "monaco-editor/features/register.all.js";
import { EDITOR_HEIGHT, elementIn } from "../editor.js";
import { totalIn, type Field } from "./probe.js";

export function makeMonaco(parent: HTMLElement, text: string): editor.IStandaloneCodeEditor {
  self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
  parent.style.height = EDITOR_HEIGHT;
  return editor.create(parent, { value: text, language: "plaintext" });
}

export function openMonaco(parent: HTMLElement, text: string): Promise<Field> {
  return openWidget(makeMonaco(parent, text));
}

export async function openWidget(monaco: editor.IStandaloneCodeEditor): Promise<Field> {
  const parent = monaco.getContainerDomNode();
  monaco.focus();
  await monaco.getAction("actions.find")?.run();
  const field = widgetIn(parent);
  // The widget opens with the word at the cursor selected.
  field.input.focus();
  field.input.select();
  return field;
}

export function widgetIn(parent: HTMLElement): Field {
  const input = elementIn<HTMLTextAreaElement>(parent, ".find-widget .find-part .input");
  const counter = elementIn(parent, ".find-widget .matchesCount");
  // Below 50 × 2²⁰ characters it searches inside the input event, so any total after that is final.
  return { input, counter, total: () => totalIn(counter) };
}
