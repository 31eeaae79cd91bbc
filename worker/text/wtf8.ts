// Reading UTF-8 that also carries lone surrogates, as the protocol's `encode` writes it.

export const LINE_FEED = 10;

let decoder: TextDecoder | undefined;

export function decode(bytes: Uint8Array): string {
  try {
    return (decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(bytes);
  } catch {
    // It has a lone surrogate, or this is Jest's jsdom, which has no TextDecoder.
    return Array.from(codePointsOf(bytes), (code) => String.fromCodePoint(code)).join("");
  }
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes the code point has that starts with this one. */
export function sequenceLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function codePointAt(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset];
  if (lead < 0x80) return lead;
  const second = bytes[offset + 1] & 63;
  if (lead < 0xe0) return ((lead & 31) << 6) | second;
  const third = bytes[offset + 2] & 63;
  if (lead < 0xf0) return ((lead & 15) << 12) | (second << 6) | third;
  return ((lead & 7) << 18) | (second << 12) | (third << 6) | (bytes[offset + 3] & 63);
}

export function codePointsOf(bytes: Uint8Array): number[] {
  const codes: number[] = [];
  for (let offset = 0; offset < bytes.length; offset += sequenceLength(bytes[offset])) {
    codes.push(codePointAt(bytes, offset));
  }
  return codes;
}

/** The offset at which the code point starts that holds this byte. */
export function leadOffset(bytes: Uint8Array, offset: number): number {
  while (offset > 0 && isContinuation(bytes[offset])) offset--;
  return offset;
}

const UNITS_BY_HIGH_NIBBLE = Uint8Array.of(1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 2);

/** How many UTF-16 code units the code points take that start in `from..to`. */
export function utf16Length(bytes: Uint8Array, from: number, to: number): number {
  let length = 0;
  for (let offset = from; offset < to; offset++) length += UNITS_BY_HIGH_NIBBLE[bytes[offset] >> 4];
  return length;
}
