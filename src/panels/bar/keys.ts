// The bar's shortcuts, and its order for Tab.

const isApple = () => /Mac|iPhone|iPad/.test(navigator.platform);

/** What CodeMirror calls Mod, for a tooltip. */
export function modifier(): string {
  return isApple() ? "Cmd" : "Ctrl";
}

/** The capital letter of an Alt shortcut, or null if the key is typing something. */
export function letterOf({ key, code, ctrlKey, metaKey }: KeyboardEvent): string | null {
  // Ctrl with Alt is AltGr on Windows.
  if (ctrlKey) return null;
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  // On a Mac, Option alone types letters that people search for, such as ç; with Cmd it does not.
  return (metaKey || !isApple()) && code.startsWith("Key") ? code.slice(3) : null;
}

/** How an Alt shortcut is written in a tooltip. */
export function altKeys(letter: string): string {
  return `${isApple() ? "Cmd+" : ""}Alt+${letter}`;
}

const shows = (control: HTMLElement) => !control.hidden && control.getClientRects().length > 0;

/**
 * Tab goes from Find straight to Replace, then to a question that replacing waits for, and then
 * through the buttons of both rows. Returns whether it has moved the focus.
 */
export function handleTab(bar: HTMLElement, { target, shiftKey }: KeyboardEvent): boolean {
  const all = (selector: string) => [...bar.querySelectorAll<HTMLElement>(selector)].filter(shows);
  const early = all("[name=search], [name=replace], .cm-search-question button");
  const rest = all("button, input, select").filter(
    (control) =>
      control.tabIndex >= 0 &&
      early[0].compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const order = [...early, ...rest];
  const index = order.indexOf(target as HTMLElement);
  const next = order[index + (shiftKey ? -1 : 1)] as HTMLElement | undefined;
  if (index < 0 || !next) return false;
  next.focus();
  if (next instanceof HTMLTextAreaElement) next.select();
  return true;
}
