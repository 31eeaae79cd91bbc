import { dosPages } from "./dos-pages.js";
import type { Encoding } from "./encodings.js";

/** Decodes the next bytes of a file. Until the last, they may end in mid-character. */
export type Decode = (bytes: Uint8Array, last: boolean) => string;

export const REPLACEMENT = "\ufffd";

export class InvalidBytes extends Error {}

export const isScalarValue = (code: number) => code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);

/** It must be given whole units of four bytes, except at the end. */
function utf32Decoder(littleEndian: boolean, fatal: boolean): Decode {
  return (bytes) => {
    const units = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const characters: string[] = [];
    for (let offset = 0; offset < bytes.length; offset += 4) {
      const code = offset + 4 <= bytes.length ? units.getUint32(offset, littleEndian) : Infinity;
      if (fatal && !isScalarValue(code)) throw new InvalidBytes();
      characters.push(isScalarValue(code) ? String.fromCodePoint(code) : REPLACEMENT);
    }
    return characters.join("");
  };
}

function dosDecoder(page: string): Decode {
  const codes = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < 128 ? byte : page.charCodeAt(byte - 128),
  );
  const utf16 = new TextDecoder("utf-16le");
  return (bytes) => utf16.decode(new Uint16Array(bytes).map((byte) => codes[byte]));
}

/** At invalid bytes, a fatal decoder throws `InvalidBytes`, and another gives `REPLACEMENT`. */
export function decoderFor(encoding: Encoding, fatal = false): Decode {
  if (encoding.startsWith("UTF-32")) return utf32Decoder(encoding === "UTF-32LE", fatal);
  const page = dosPages[encoding];
  if (page) return dosDecoder(page);
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  return (bytes, last) => {
    try {
      return decoder.decode(bytes, { stream: !last });
    } catch (cause) {
      throw new InvalidBytes(`it is not valid ${encoding}`, { cause });
    }
  };
}
