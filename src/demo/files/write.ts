import type { EditorState } from "@codemirror/state";
import { REPLACEMENT } from "./decode.js";
import { encode, firstUnencodable } from "./encode.js";
import { isUnicode } from "./encodings.js";
import { gzip } from "./gzip.js";
import { oddEnds, type LineEnd } from "./line-ends.js";
import { END_MARK, type Format } from "./read.js";
import { pause, STEP_SIZE, type OnProgress } from "./steps.js";

/** Each line of the text, with the end that it has in the file. */
export function* endedLines(state: EditorState, lineEnd: LineEnd): Generator<string> {
  const { doc } = state;
  const odd = state.field(oddEnds, false) ?? [];
  let next = 0;
  let position = 0;
  let previous: LineEnd | "" = "";
  for (const line of doc.iterLines()) {
    position += line.length;
    while (next < odd.length && odd[next].position < position) next++;
    let end: LineEnd | "" = odd.at(next)?.position === position ? odd[next].text : lineEnd;
    // CR straight before LF would be read back as a single line break.
    if (previous === "\r" && line === "" && end === "\n") end = "\r\n";
    if (position++ === doc.length) end = "";
    yield line + (previous = end);
  }
}

/**
 * The bytes of the file. It throws, naming the place, rather than change a character.
 * With `lossy`, what stands for invalid bytes becomes "?" in an encoding that lacks it.
 */
export async function writeFile(
  state: EditorState,
  format: Format,
  onProgress: OnProgress,
  lossy = false,
): Promise<Blob> {
  const { encoding } = format;
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let chunk = format.byteOrderMark ? "\ufeff" : "";
  let number = 0;
  for (const ended of endedLines(state, format.lineEnd)) {
    number++;
    const line = lossy && !isUnicode(encoding) ? ended.replaceAll(REPLACEMENT, "?") : ended;
    const stray = firstUnencodable(line, encoding);
    if (stray) {
      const code = (stray.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
      throw new Error(`${encoding} cannot hold “${stray}” (U+${code}), on line ${number}`);
    }
    chunk += line;
    if (chunk.length < STEP_SIZE) continue;
    parts.push(encode(chunk, encoding));
    chunk = "";
    onProgress(number / state.doc.lines);
    await pause();
  }
  const contents = new Blob([...parts, encode(chunk + (format.endMark ? END_MARK : ""), encoding)]);
  return format.gzip ? gzip(contents) : contents;
}
