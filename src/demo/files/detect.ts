import { looksBinary } from "./binary.js";
import { decoderFor, REPLACEMENT } from "./decode.js";
import type { Encoding } from "./encodings.js";
import { gatherEvidence } from "./evidence.js";
import type { Guess } from "./legacy.js";
import { isMostlyUtf8, markedEncoding, wideEncoding } from "./unicode.js";

export interface Detection extends Guess {
  guessed: boolean;
}

const START_BYTES = 1 << 13;

function isIso2022(bytes: Uint8Array, evidence: Uint8Array): boolean {
  if (evidence.length === 0 || evidence.some((byte) => byte > 0x7f)) return false;
  const from = Math.max(0, bytes.indexOf(0x1b));
  const text = decoderFor("ISO-2022-JP")(bytes.subarray(from, from + START_BYTES), false);
  return !text.includes(REPLACEMENT);
}

async function loadDetector() {
  try {
    return await import("./legacy.js");
  } catch (cause) {
    throw new Error("the encoding detector could not be loaded; reload the page", { cause });
  }
}

/** The encoding of a file, unless the user has chosen one. It throws if the file is not text. */
export async function detect(
  bytes: Uint8Array,
  onStep: () => void,
  chosen?: Encoding,
): Promise<Detection> {
  const start = bytes.subarray(0, START_BYTES);
  const certain = chosen ?? markedEncoding(start);
  const known = certain ?? wideEncoding(start);
  if (looksBinary(decoderFor(known ?? "Windows-1252")(start, false)))
    throw new Error(chosen ? `it is not text in ${chosen}` : "it is a binary file, not text");
  if (known) return { encoding: known, guessed: !certain };
  const evidence = await gatherEvidence(bytes, onStep);
  if (isIso2022(bytes, evidence)) return { encoding: "ISO-2022-JP", guessed: true };
  if (isMostlyUtf8(evidence)) return { encoding: "UTF-8", guessed: false };
  return { ...(await loadDetector()).guessLegacy(evidence), guessed: true };
}
