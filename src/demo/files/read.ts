import { Text } from "@codemirror/state";
import { formatNumber } from "../page.js";
import { decoderFor, InvalidBytes, type Decode } from "./decode.js";
import { detect, type Detection } from "./detect.js";
import type { Encoding } from "./encodings.js";
import { gunzip, isGzip } from "./gzip.js";
import { lineEnds, type LineEnd, type OddEndAt } from "./line-ends.js";
import { pause, STEP_SIZE, type OnProgress } from "./steps.js";

/** How a file spells its text. */
export interface Format {
  encoding: Encoding;
  byteOrderMark: boolean;
  /** The one that most of its lines have. */
  lineEnd: LineEnd;
  /** The Ctrl-Z with which DOS ends a file. It is no part of the text. */
  endMark: boolean;
  gzip: boolean;
}

export interface Contents extends Omit<Detection, "encoding"> {
  doc: Text;
  format: Format;
  odd: OddEndAt[];
  /** Some bytes are not valid in the encoding, and stand in the text as U+FFFD. */
  damaged: boolean;
  /** The file as it was read, which its copy on disk may not stay. */
  stored: Uint8Array<ArrayBuffer>;
  /** The same, unpacked. */
  bytes: Uint8Array<ArrayBuffer>;
}

export const END_MARK = "\x1a";

/** A file has no more characters than bytes, so any up to this size can be searched. */
const MAX_BYTES = 400_000_000;

async function readText(bytes: Uint8Array, decode: Decode, onProgress: OnProgress) {
  let doc = Text.empty;
  let byteOrderMark = false;
  let endMark = false;
  let carried = "";
  const ends: LineEnd[] = [];
  for (let offset = 0; offset < bytes.length; offset += STEP_SIZE) {
    onProgress(offset / bytes.length);
    await pause();
    const last = offset + STEP_SIZE >= bytes.length;
    let whole = carried + decode(bytes.subarray(offset, offset + STEP_SIZE), last);
    if (offset === 0 && (byteOrderMark = whole.startsWith("\ufeff"))) whole = whole.slice(1);
    if (last && (endMark = whole.endsWith(END_MARK))) whole = whole.slice(0, -1);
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
  return { doc, odd, byteOrderMark, lineEnd, endMark };
}

/** Reads a file in the encoding given or in the one that fits. */
export async function readFile(
  file: Blob,
  onProgress: OnProgress,
  chosen?: Encoding,
): Promise<Contents> {
  if (file.size > MAX_BYTES) {
    const [size, limit] = [file.size, MAX_BYTES].map(formatNumber);
    throw new Error(`it has ${size} bytes; the limit is ${limit}`);
  }
  const stored = new Uint8Array(await file.arrayBuffer());
  const gzip = isGzip(stored);
  const bytes = gzip ? await gunzip(stored, MAX_BYTES, onProgress) : stored;
  const { encoding, ...detection } = await detect(bytes, () => onProgress(0), chosen);
  let damaged = false;
  // Only a fatal decoder tells a bad byte from a U+FFFD that the file really has.
  const { doc, odd, ...spelling } = await readText(
    bytes,
    decoderFor(encoding, true),
    onProgress,
  ).catch((error: unknown) => {
    if (!(error instanceof InvalidBytes)) throw error;
    damaged = true;
    return readText(bytes, decoderFor(encoding), onProgress);
  });
  return {
    ...detection,
    doc,
    odd,
    format: { ...spelling, encoding, gzip },
    damaged,
    stored,
    bytes,
  };
}
