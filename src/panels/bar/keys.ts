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
