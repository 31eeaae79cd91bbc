import { EditorState, type Text } from "@codemirror/state";

const known = new WeakMap<Text, number[]>();

/** An edit leaves most parts of a text as they are, so each part's are remembered. */
function feedsIn(text: Text): number[] {
  const remembered = known.get(text);
  if (remembered) return remembered;
  const feeds: number[] = [];
  let start = 0;
  for (const part of text.children ?? text.toJSON()) {
    if (typeof part !== "string") for (const feed of feedsIn(part)) feeds.push(start + feed);
    else for (let at = -1; (at = part.indexOf("\n", at + 1)) >= 0;) feeds.push(start + at);
    start += part.length + 1;
  }
  known.set(text, feeds);
  return feeds;
}

/** The positions of the line feeds that break no line, as under a `lineSeparator` of CRLF. To the worker they look like the others. */
export function innerFeedsOf(state: EditorState): number[] {
  return (state.facet(EditorState.lineSeparator) ?? "\n") === "\n" ? [] : feedsIn(state.doc);
}
