import { CODES, FILLER, UTF8 } from "./layout";

declare function codeOf(codePoint: i32): i32;

/** Bytes from 0xC0 up start a character outside ASCII. */
function leadsIn(at: i32): u64 {
  const bytes = v128.load(at);
  return <u64>i8x16.bitmask(v128.and(bytes, i8x16.add(bytes, bytes)));
}

/** It may write 16 bytes too many. */
function copy(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}

/** Turns the bytes in UTF8, which zeros follow, into codes at `text`. Returns whether there is a pair. */
export function translate(text: i32, bytes: i32): bool {
  let hasPair = false;
  let read = UTF8;
  for (let chunk = UTF8; chunk < UTF8 + bytes; chunk += 64) {
    let leads =
      inline.always(leadsIn(chunk)) |
      (inline.always(leadsIn(chunk + 16)) << 16) |
      (inline.always(leadsIn(chunk + 32)) << 32) |
      (inline.always(leadsIn(chunk + 48)) << 48);
    for (; leads; leads &= leads - 1) {
      const at = chunk + <i32>ctz(leads);
      inline.always(copy(text, read, at - read));
      text += at - read;
      const word = load<i32>(at);
      const firstTwo = ((word & 31) << 6) | ((word >> 8) & 63);
      const firstThree = (firstTwo << 6) | ((word >> 16) & 63);
      if ((word & 0xf0) == 0xf0) {
        store<u8>(text++, codeOf(((firstThree & 0x7fff) << 6) | ((word >> 24) & 63)));
        store<u8>(text++, FILLER);
        read = at + 4;
        hasPair = true;
        continue;
      }
      const isThree = (word >> 5) & 1;
      const codePoint = select(firstThree, firstTwo, isThree);
      if (!load<u8>(codePoint, CODES)) store<u8>(codePoint, ~codeOf(codePoint), CODES);
      store<u8>(text++, ~load<u8>(codePoint, CODES));
      read = at + 2 + isThree;
    }
  }
  inline.always(copy(text, read, UTF8 + bytes - read));
  return hasPair;
}
