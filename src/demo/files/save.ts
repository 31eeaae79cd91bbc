// Decides which bytes an opened file is saved as, so that none changes without the user's word.
import { EditorState, type Text } from "@codemirror/state";
import { REPLACEMENT } from "./decode.js";
import { encode, firstUnencodable } from "./encode.js";
import { doubleByte, isUnicode } from "./encodings.js";
import { keepLineEnds } from "./line-ends.js";
import { END_MARK, type Contents } from "./read.js";
import { pause, STEP_SIZE, type OnProgress } from "./steps.js";
import { endedLines, writeFile } from "./write.js";

/** Saving would change bytes that the user did not edit. */
export class WouldChangeBytes extends Error {}

function firstDamagedLine(doc: Text): number | undefined {
  let number = 0;
  for (const line of doc.iterLines()) {
    number++;
    if (line.includes(REPLACEMENT)) return number;
  }
  return undefined;
}

/** The first line of the file as opened that would be written with other bytes than it has. */
async function firstRespelledLine(
  { doc, odd, format, bytes }: Contents,
  onProgress: OnProgress,
): Promise<number | undefined> {
  const { encoding, lineEnd, byteOrderMark, endMark } = format;
  // In the others, a character has one code.
  if (!doubleByte.includes(encoding) && encoding !== "ISO-2022-JP") return undefined;
  let offset = byteOrderMark ? encode("\ufeff", encoding).length : 0;
  let paused = 0;
  let number = 0;
  const state = EditorState.create({ doc, extensions: keepLineEnds(odd) });
  for (const line of endedLines(state, lineEnd)) {
    number++;
    const written = encode(line, encoding);
    if (firstUnencodable(line, encoding)) return number;
    if (written.some((byte, index) => byte !== bytes[offset + index])) return number;
    offset += written.length;
    if (offset - paused < STEP_SIZE) continue;
    paused = offset;
    onProgress(offset / bytes.length);
    await pause();
  }
  return offset + (endMark ? END_MARK.length : 0) === bytes.length ? undefined : number;
}

async function checkFaithful(doc: Text, contents: Contents, onProgress: OnProgress): Promise<void> {
  const { encoding } = contents.format;
  const damaged = contents.damaged && firstDamagedLine(doc);
  if (damaged) {
    const substitute = isUnicode(encoding) ? "U+FFFD" : "“?”";
    const others = doubleByte.includes(encoding)
      ? ", and a character with two codes gets the usual one"
      : "";
    throw new WouldChangeBytes(
      `its invalid bytes, first on line ${damaged}, would become ${substitute}${others}`,
    );
  }
  const respelled = await firstRespelledLine(contents, onProgress);
  if (respelled) {
    throw new WouldChangeBytes(
      `it has codes that are not the usual ones in ${encoding}, first on line ${respelled} as opened, and they would change`,
    );
  }
}

/** The file in its own format. Unless `anyway`, it throws rather than change unedited bytes. */
export async function savedFile(
  state: EditorState,
  contents: Contents,
  onProgress: OnProgress,
  anyway = false,
): Promise<Blob> {
  if (state.doc.eq(contents.doc)) return new Blob([contents.stored]);
  if (!anyway) await checkFaithful(state.doc, contents, onProgress);
  return writeFile(state, contents.format, onProgress, anyway && contents.damaged);
}
