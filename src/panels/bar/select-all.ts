import { runScopeHandlers, type EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { activeEditor } from "../../commands/command.js";
import { selectMatches } from "../../commands/navigate.js";
import { searchSettled } from "../../commands/read.js";
import { groupOf } from "../../groups/group.js";
import { getSearchResults } from "../../state/results.js";
import { duringKey } from "../../state/stock-keys.js";
import { html } from "../dom.js";
import { sayNoResults } from "./status.js";

/** Text that was typed or pasted, or a key that may be one of the editor's commands. */
type Input = string | KeyboardEvent;

const isComposing = ({ isComposing, key }: KeyboardEvent) =>
  isComposing || key === "Process" || key === "Dead";
const isCharacter = ({ key, ctrlKey, metaKey }: KeyboardEvent) =>
  [...key].length === 1 && !ctrlKey && !metaKey;

function replay(editor: EditorView, input: Input): void {
  dispatch(
    editor,
    () => {
      if (typeof input !== "string") {
        duringKey(() => runScopeHandlers(editor, input, "editor"));
        return null;
      }
      const { state } = editor;
      return (
        input !== "" &&
        !state.readOnly && { ...state.replaceSelection(input), userEvent: "input.type" }
      );
    },
    { isCommand: true },
  );
}

function replayInBar(control: HTMLElement, input: Input): void {
  if (typeof input !== "string") control.dispatchEvent(new KeyboardEvent("keydown", input));
  else if (input !== "" && control instanceof HTMLTextAreaElement) {
    control.setRangeText(input, control.selectionStart, control.selectionEnd, "end");
    control.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }
}

/**
 * Selects every match, and moves the focus to the text. The selection comes from the worker, and a key
 * before that would edit one match only. So an unseen field keeps the input until then.
 * If nothing is selected, the focus and that input go back to where they were.
 */
export async function selectAllAndFocus(view: EditorView, bar: HTMLElement): Promise<void> {
  const known = groupOf(view.state)?.results ?? getSearchResults(view.state);
  if (known.status !== "searching" && known.count === 0) return sayNoResults(view);
  const focused = view.root.activeElement as HTMLElement | null;
  const label = view.state.phrase("Select all matches");
  const field = html("textarea", {
    class: "cm-search-typeAhead",
    "aria-label": label,
    tabindex: -1,
  });
  const inputs: Input[] = [];
  let composition: Promise<unknown> | undefined;
  field.addEventListener("compositionstart", () => {
    composition = new Promise((resolve) => field.addEventListener("compositionend", resolve));
  });
  field.onkeydown = (event) => {
    event.stopPropagation();
    if (isCharacter(event) || isComposing(event)) return;
    if (event.key === "Enter" || event.key === "Tab") event.preventDefault();
    inputs.push(field.value, event);
    field.value = "";
  };
  bar.append(field);
  field.focus({ preventScroll: true });
  selectMatches(view);
  await searchSettled(view);
  await composition;
  const editor = activeEditor(view);
  // After a click elsewhere, nothing was selected.
  const isWaiting = view.root.activeElement === field;
  const { status, count } = getSearchResults(editor.state);
  const hasSelected = status === "done" && count > 0;
  if (isWaiting) (hasSelected ? editor : focused)?.focus();
  field.remove();
  if (!isWaiting) return;
  for (const input of [...inputs, field.value])
    if (hasSelected) replay(editor, input);
    else if (focused) replayInBar(focused, input);
}
