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

/** Tab goes from Find straight to Replace, and then through the buttons of both rows. Each pair is a jump that the DOM's order lacks. */
const JUMPS = [
  ["search", "replace"],
  ["replace", "case"],
  ["close", "preserveCase"],
];

/** Returns whether it has moved the focus. */
export function handleTab(bar: HTMLElement, { target, shiftKey }: KeyboardEvent): boolean {
  const control = (name: string) => bar.querySelector<HTMLElement>(`[name=${name}]`);
  const [from, to] = shiftKey ? [1, 0] : [0, 1];
  const jump = JUMPS.find((names) => control(names[from]) === target);
  if (!jump || control("replace")?.closest("[hidden]")) return false;
  const next = control(jump[to]);
  next?.focus();
  if (next instanceof HTMLTextAreaElement) next.select();
  return true;
}
