import { Text } from "@codemirror/state";
import { isMostlyUtf8, likelyEncodings, looksBinary, type Encoding } from "./encodings.js";
import { lineEnds, type LineEnd, type OddEndAt } from "./line-ends.js";

/** How a file spells its text. */
export interface Format {
  encoding: Encoding;
  byteOrderMark: boolean;
  /** The one that most of its lines have. */
  lineEnd: LineEnd;
}

export interface Contents {
  doc: Text;
  format: Format;
  odd: OddEndAt[];
  /** It seems meant to be in this encoding, in which some of its bytes are not valid. */
  damaged?: Encoding;
}

/** Small enough to decode and split within a frame or two. */
const CHUNK_BYTES = 1 << 19;
const SAMPLE_BYTES = 1 << 13;

class WrongEncoding extends Error {}

async function* decodedChunks(file: Blob, encoding: Encoding, onProgress: (share: number) => void) {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    onProgress(offset / file.size);
    const bytes = await file.slice(offset, offset + CHUNK_BYTES).arrayBuffer();
    const last = offset + CHUNK_BYTES >= file.size;
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !last });
    } catch {
      throw new WrongEncoding(`it is not valid ${encoding}`);
    }
    if (offset === 0 && looksBinary(text.slice(0, SAMPLE_BYTES)))
      throw new WrongEncoding("it is a binary file, not text");
    yield { text, last };
  }
}

async function readAs(
  file: Blob,
  encoding: Encoding,
  onProgress: (share: number) => void,
): Promise<Contents> {
  let doc = Text.empty;
  let byteOrderMark: boolean | undefined;
  let carried = "";
  const ends: LineEnd[] = [];
  for await (const { text, last } of decodedChunks(file, encoding, onProgress)) {
    const first = byteOrderMark === undefined;
    byteOrderMark ??= text.startsWith("\ufeff");
    const whole = carried + text.slice(Number(first && byteOrderMark));
    // A chunk may end between the two halves of CRLF.
    carried = !last && whole.endsWith("\r") ? "\r" : "";
    const part = whole.slice(0, whole.length - carried.length);
    for (const end of part.match(/\r\n?|\n/g) ?? [])
      ends.push(lineEnds[lineEnds.indexOf(end as LineEnd)]);
    doc = doc.append(Text.of(part.split(/\r\n?|\n/)));
  }
  const counts = lineEnds.map((kind) => ends.reduce((sum, end) => sum + Number(end === kind), 0));
  const lineEnd = lineEnds[counts.indexOf(Math.max(...counts))];
  const odd: OddEndAt[] = [];
  ends.forEach(
    (text, index) => text !== lineEnd && odd.push({ position: doc.line(index + 1).to, text }),
  );
  return { doc, format: { encoding, byteOrderMark: byteOrderMark ?? false, lineEnd }, odd };
}

/** Reads a file in the encoding given or in the one that fits. No byte is ever dropped or replaced. */
export async function readFile(
  file: Blob,
  onProgress: (share: number) => void,
  chosen?: Encoding,
): Promise<Contents> {
  const start = new Uint8Array(await file.slice(0, SAMPLE_BYTES).arrayBuffer());
  const [first, fallback] = chosen ? [chosen] : likelyEncodings(start);
  try {
    return await readAs(file, first, onProgress);
  } catch (error) {
    if (!fallback || !(error instanceof WrongEncoding)) throw error;
    const damaged = first !== "UTF-8" || isMostlyUtf8(start) ? first : undefined;
    return { ...(await readAs(file, fallback, onProgress)), damaged };
  }
}
