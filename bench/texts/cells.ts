const LINES_PER_EDITOR = 10;

/** The start of a text, as the cells of a notebook. */
export function textsOfEditors(text: string, editors: number): string[] {
  const lines = text.split("\n");
  return Array.from({ length: editors }, (_, index) =>
    lines.slice(index * LINES_PER_EDITOR, (index + 1) * LINES_PER_EDITOR).join("\n"),
  );
}
