import { bitsOf } from "../verify";
import { CODES, CODES_BY_BYTES, UTF8 } from "./layout";

/** For a pair, the filler's code is the second byte. */
declare function codeOf(codePoint: i32): i32;

/** So many of two bytes in 64 are quicker taken with the ASCII between them. */
const MANY = 8;

/** Where the next code goes. */
let written = 0;

/** A bit for each of 64 bytes that is at least this. */
function bytesFrom(least: u8, at: i32): u64 {
  const limit = i8x16.splat(least);
  const a = i8x16.ge_u(v128.load(at), limit);
  const b = i8x16.ge_u(v128.load(at, 16), limit);
  const c = i8x16.ge_u(v128.load(at, 32), limit);
  return inline.always(bitsOf(a, b, c, i8x16.ge_u(v128.load(at, 48), limit)));
}

/** It may write 16 bytes too many. */
function copy(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}

function ofThreeBytes(word: i32): i32 {
  return ((word & 15) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 63);
}

/** Where the inverted code is of the character that starts with these bytes. A pair's is always 0. */
function entryFor(word: i32): i32 {
  return (word & 0xf0) == 0xe0
    ? CODES + inline.always(ofThreeBytes(word))
    : CODES_BY_BYTES + (word & 0xffff);
}

/** The inverted code of the character of one or two bytes at the lowest bit of `starts`. */
function lookUp(chunk: i32, starts: u64): i32 {
  return load<u8>(load<u16>(chunk + <i32>ctz(starts)), CODES_BY_BYTES);
}

/** Writes four codes at a time, there or not, and 255 for one that is not known. So no branch depends on the text. */
function lookUpAll(chunk: i32, starts: u64, to: i32): void {
  for (; starts; starts &= starts - 1, to += 4) {
    const first = inline.always(lookUp(chunk, starts));
    const second = inline.always(lookUp(chunk, (starts &= starts - 1)));
    const third = inline.always(lookUp(chunk, (starts &= starts - 1)));
    const fourth = inline.always(lookUp(chunk, (starts &= starts - 1)));
    store<i32>(to, ~(first | (second << 8) | (third << 16) | (fourth << 24)));
  }
}

/** Translates up to a character whose code is not known, and returns its address. It calls nothing, so all stays in registers. */
function translateKnown(read: i32, end: i32): i32 {
  // How far a code lies before its byte.
  let lag = read - written;
  for (let chunk = read; chunk < end; chunk += 64) {
    const any = v128.or(
      v128.or(v128.load(chunk), v128.load(chunk, 16)),
      v128.or(v128.load(chunk, 32), v128.load(chunk, 48)),
    );
    if (!i8x16.bitmask(any)) continue;
    let starts = inline.always(bytesFrom(0xc0, chunk));
    const isDense = <i32>popcnt(starts) >= MANY && chunk + 64 <= end;
    if (isDense && !inline.always(bytesFrom(0xe0, chunk))) {
      inline.always(copy(read - lag, read, chunk - read));
      const to = max(read, chunk) - lag;
      starts |= ~inline.always(bytesFrom(0x80, chunk));
      inline.always(lookUpAll(chunk, starts, to));
      const count = <i32>popcnt(starts);
      const known = <i32>ctz(inline.always(bytesFrom(0xff, to)));
      if (known < count) {
        for (let passed = 0; passed < known; passed++) starts &= starts - 1;
        written = to + known;
        return chunk + <i32>ctz(starts);
      }
      for (read = chunk + 64; (load<u8>(read) & 0xc0) == 0x80;) read++;
      lag = read - to - count;
      continue;
    }
    for (; starts; starts &= starts - 1) {
      const at = chunk + <i32>ctz(starts);
      inline.always(copy(read - lag, read, at - read));
      const word = load<i32>(at);
      const inverted = load<u8>(inline.always(entryFor(word)));
      if (!inverted) {
        written = at - lag;
        return at;
      }
      store<u8>(at - lag, ~inverted);
      const more = 1 + ((word >> 5) & 1);
      lag += more;
      read = at + 1 + more;
    }
  }
  inline.always(copy(read - lag, read, end - read));
  return end;
}

/** Turns the bytes in UTF8, which zeros follow, into codes at `text`. Returns whether there is a pair. */
export function translate(text: i32, bytes: i32): bool {
  const end = UTF8 + bytes;
  let hasPair = false;
  written = text;
  for (let at = translateKnown(UTF8, end); at < end; at = translateKnown(at, end)) {
    const word = load<i32>(at);
    const lead = word & 255;
    if (lead >= 0xf0) {
      store<u16>(written, codeOf((ofThreeBytes(word) << 6) | ((word >> 24) & 63)));
      written += 2;
      at += 4;
      hasPair = true;
    } else {
      const codePoint = lead < 0xe0 ? ((lead & 31) << 6) | ((word >> 8) & 63) : ofThreeBytes(word);
      store<u8>(entryFor(word), ~(lead < 0x80 ? lead : codeOf(codePoint)));
    }
  }
  return hasPair;
}
