import { RangeSet, type EditorState } from "@codemirror/state";
import { encode, firstUnencodable } from "./encodings.js";
import { oddEnds, type LineEnd } from "./line-ends.js";
import type { Format } from "./read.js";

const CHUNK_LENGTH = 1 << 19;

/** The bytes of the file. It throws, naming the place, rather than change a character. */
export async function writeFile(
  state: EditorState,
  format: Format,
  onProgress: (share: number) => void,
) {
  const { doc } = state;
  const { encoding } = format;
  const odd = RangeSet.iter([state.field(oddEnds, false) ?? []].flat());
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let chunk = format.byteOrderMark ? "\ufeff" : "";
  let position = 0;
  let previous: LineEnd | "" = "";
  for (const line of doc.iterLines()) {
    const stray = firstUnencodable(line, encoding);
    if (stray) {
      const code = (stray.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
      throw new Error(
        `${encoding} cannot hold “${stray}” (U+${code}), on line ${doc.lineAt(position).number}`,
      );
    }
    position += line.length;
    while (odd.value && odd.from < position) odd.next();
    let end: LineEnd | "" = odd.value && odd.from === position ? odd.value.text : format.lineEnd;
    // CR straight before LF would be read back as a single line break.
    if (previous === "\r" && line === "" && end === "\n") end = "\r\n";
    if (position++ === doc.length) end = "";
    chunk += line + (previous = end);
    if (chunk.length < CHUNK_LENGTH) continue;
    parts.push(encode(chunk, encoding));
    chunk = "";
    onProgress(position / doc.length);
    await new Promise((resolve) => setTimeout(resolve));
  }
  return [...parts, encode(chunk, encoding)];
}
