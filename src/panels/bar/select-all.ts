import type { EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { activeEditor } from "../../commands/group.js";
import { selectMatches } from "../../commands/navigate.js";
import { searchSettled } from "../../commands/read.js";
import { html } from "../dom.js";

/**
 * Selects every match, and moves the focus to the text. The selection comes from the worker, and a key
 * before that would edit one match only. So an unseen field takes what is typed or pasted meanwhile.
 */
export function selectAllAndFocus(view: EditorView, bar: HTMLElement): void {
  const label = view.state.phrase("Select all matches");
  const holder = html("textarea", {
    class: "cm-search-typeAhead",
    "aria-label": label,
    tabindex: -1,
  });
  let isEdited = false;
  holder.oninput = () => (isEdited = true);
  holder.onkeydown = ({ key }) => void (isEdited ||= key === "Backspace" || key === "Delete");
  bar.append(holder);
  holder.focus({ preventScroll: true });
  selectMatches(view);
  void searchSettled(view).then(() => {
    const editor = activeEditor(view);
    const isWaiting = view.root.activeElement === holder;
    if (isWaiting) editor.focus();
    holder.remove();
    if (isWaiting && isEdited && !editor.state.readOnly)
      dispatch(editor, () => ({
        ...editor.state.replaceSelection(holder.value),
        userEvent: "input.type",
      }));
  });
}
