const LINES_PER_EDITOR = 10;

/** The start of a text, as the cells of a notebook. */
export function textsOfEditors(text: string, editors: number): string[] {
  const lines = text.split("\n");
  return Array.from({ length: editors }, (_, index) =>
    lines.slice(index * LINES_PER_EDITOR, (index + 1) * LINES_PER_EDITOR).join("\n"),
  );
}

/** The start of a text, as 2,000 files of 10 kB. */
export function textsOfDocuments(text: string): string[] {
  return Array.from({ length: 2000 }, (_, index) =>
    text.slice(index * 10_000, (index + 1) * 10_000),
  );
}
