// The keys that work in the list's rows.
import { activeEditor } from "../../commands/command.js";
import type { List } from "./list.js";
import { editorOf } from "./listed.js";
import type { Toolbar } from "./toolbar.js";

function copySelected(list: List, toolbar: Toolbar): boolean {
  const { active, scroller } = list;
  const selection = scroller.dom.ownerDocument.getSelection();
  if (list.areAllSelected) toolbar.copyAll();
  // Text that the mouse has selected in the rows is the browser's to copy.
  else if (
    !active ||
    (!selection?.isCollapsed && scroller.dom.contains(selection?.anchorNode ?? null))
  )
    return false;
  else toolbar.copyText(active.line.text);
  return true;
}

/** Returns whether the key was the list's. */
export function handleKey(list: List, toolbar: Toolbar, event: KeyboardEvent): boolean {
  const { key, altKey, shiftKey } = event;
  if (altKey) return false;
  if ((event.ctrlKey || event.metaKey) && !shiftKey) {
    // In a layout that is not Latin, the key's place decides.
    const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : event.code.replace("Key", "");
    if (letter === "C") return copySelected(list, toolbar);
    if (letter === "A") {
      list.selectAll();
      return true;
    }
  }
  const page = Math.max(Math.floor(list.scroller.room) - 1, 1);
  const distances: Record<string, number | undefined> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -Infinity,
    End: Infinity,
  };
  const distance = distances[key];
  const listed = list.active?.listed;
  if (distance) list.move(distance);
  else if (key === "ArrowLeft" || key === "ArrowRight") list.pan(key === "ArrowRight" ? 1 : -1);
  else if (key === "Enter") ((listed && editorOf(listed)) ?? activeEditor(list.view)).focus();
  else return false;
  return true;
}
