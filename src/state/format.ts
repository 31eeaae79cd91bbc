import type { EditorState } from "@codemirror/state";

const numbers = new Intl.NumberFormat("en-US");

export function formatNumber(value: number): string {
  return numbers.format(value);
}

/** `many` has a `$` for the count. A host that has translated only that one gets it for 1 too. */
export function countPhrase(state: EditorState, count: number, one: string, many: string): string {
  const figure = formatNumber(count);
  const [singular, plural] = [state.phrase(one), state.phrase(many, figure)];
  const lacksSingular = singular === one && plural !== many.replace("$", figure);
  return count === 1 && !lacksSingular ? singular : plural;
}
