import type { EditorView } from "@codemirror/view";
import { nextTask } from "../../client/timing.js";
import { listeningTo } from "../../commands/listening.js";
import { openBars } from "../../commands/open.js";

const PANELS = ".cm-search-bar, .cm-search-results";

/** The focused element, also inside shadow roots. */
export function focusedIn({ activeElement }: DocumentOrShadowRoot): HTMLElement | null {
  const inner = activeElement?.shadowRoot && focusedIn(activeElement.shadowRoot);
  return inner ?? (activeElement as HTMLElement | null);
}

/** The control of another editor's panels that stands for this one. */
function counterpartOf(
  control: HTMLElement,
  findField: HTMLElement,
): HTMLElement | null | undefined {
  const isList = control.matches(".cm-search-rows");
  const selector = isList ? ".cm-search-rows" : `[name="${control.getAttribute("name")}"]`;
  const counterpart = findField.closest(".cm-panels")?.querySelector<HTMLElement>(selector);
  if (control instanceof HTMLTextAreaElement && counterpart instanceof HTMLTextAreaElement)
    counterpart.setSelectionRange(control.selectionStart, control.selectionEnd);
  return counterpart;
}

/**
 * Keeps the focus where the person has it while the host opens or shows an editor. The host may
 * focus the text, where the next key would edit a match, or end the editor that has the bar.
 */
export class FocusKeeper {
  /** Null once the person has clicked. */
  private focused: HTMLElement | null;
  private readonly isInPanel: boolean;
  private readonly listening: AbortController;

  constructor(
    page: Document,
    private readonly barView: () => EditorView | undefined,
  ) {
    this.focused = focusedIn(page);
    this.isInPanel = Boolean(this.focused?.closest(PANELS));
    this.listening = listeningTo(page);
    const options = { signal: this.listening.signal, capture: true };
    const onFocus = () => {
      const now = focusedIn(page);
      if (now?.isContentEditable) queueMicrotask(() => this.restoreInPanel());
      else if (this.isInPanel && this.focused?.isConnected && now?.closest(PANELS))
        this.focused = now;
    };
    page.addEventListener("focusin", onFocus, options);
    page.addEventListener("pointerdown", () => (this.focused = null), options);
  }

  /** A new bar has just focused its Find field. */
  barReplaced(): void {
    if (this.isInPanel) this.restoreInPanel();
    else if (this.focused?.matches(".cm-content")) this.barView()?.focus();
  }

  /** Waits for a task, since a new list comes a moment after its bar. */
  async release(): Promise<void> {
    await nextTask();
    if (!this.focused?.isConnected) this.restoreInPanel();
    this.listening.abort();
  }

  private restoreInPanel(): void {
    const { focused } = this;
    const view = this.barView();
    const findField = view && openBars.get(view)?.find.input;
    if (!focused || !this.isInPanel || !findField) return;
    const control = focused.isConnected ? focused : counterpartOf(focused, findField);
    (control ?? findField).focus({ preventScroll: true });
    this.focused = control ?? focused;
  }
}
