import type { EditorView } from "@codemirror/view";

/** With Ctrl or Cmd, these still edit a field or move its caret. */
const EDITING_KEY = /^(?:Arrow\w+|Home|End|Backspace|Delete|Control|Meta|Shift)$/;
const HOST_KEY = /^(?:Tab|Escape|F\d+)$/;

function isTyping({ key, keyCode, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  if (altKey || !(ctrlKey || metaKey)) return !altKey && !HOST_KEY.test(key);
  // Unlike `key`, the code is the same on a keyboard of another script.
  return (
    EDITING_KEY.test(key) || (shiftKey ? "VZ" : "ACVXYZ").includes(String.fromCharCode(keyCode))
  );
}

/**
 * Keeps what is typed in a panel from reaching the text. A host may focus its editor on every
 * `keydown` and `focusin` that it hears, as JupyterLab's notebook does. So typing stops here, and
 * if the host moves the focus to the text while it hears another event, the focus comes back.
 */
export function guardKeys(view: EditorView, panel: HTMLElement): void {
  let bubbling: Event | null = null;
  let isRefocusing = false;
  panel.addEventListener("keydown", (event) => {
    if (event.defaultPrevented ? panel.isConnected : isTyping(event)) event.stopPropagation();
    else bubbling = event;
  });
  // A key in the text, such as Mod-f, may have brought the focus here and still be on its way up.
  const stopOpeningKey = (event: Event) => {
    if (panel.contains(view.root.activeElement) && event.target === view.contentDOM)
      event.stopPropagation();
  };
  panel.addEventListener("focusin", (event) => {
    view.dom.addEventListener("keydown", stopOpeningKey, { once: true });
    if (isRefocusing) event.stopPropagation();
    else bubbling = event;
  });
  panel.addEventListener("focusout", ({ target, relatedTarget }) => {
    // A host that has cancelled the key has taken it for a shortcut of its own.
    const isHeardByHost =
      bubbling?.currentTarget && bubbling.currentTarget !== panel && !bubbling.defaultPrevented;
    if (!isHeardByHost || !(relatedTarget as HTMLElement | null)?.isContentEditable) return;
    queueMicrotask(() => {
      isRefocusing = true;
      (target as HTMLElement).focus({ preventScroll: true });
      isRefocusing = false;
    });
  });
}
