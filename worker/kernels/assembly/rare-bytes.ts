// Tests a few chosen bytes of the pattern in 64 windows at once, and verifies the windows that pass.
import { CASE_BITS, FOUND, GAVE_UP, PATTERN, TABLE } from "./layout";
import { append, bitsOf, clip, collect, equals } from "./verify";

function offsetOf(probe: i32): i32 {
  return load<i32>(probe << 2, TABLE);
}

function byteOf(probe: i32): v128 {
  return v128.load8_splat(PATTERN + offsetOf(probe));
}

function caseBitOf(probe: i32): v128 {
  return v128.load8_splat(CASE_BITS + offsetOf(probe));
}

// Inlined once for each number of probes, so that the tests of `probes` are compiled away.
function scan(text: i32, windows: i32, length: i32, record: bool, probes: i32): i32 {
  const certain = probes == length;
  const text0 = text + offsetOf(0);
  const text1 = text + offsetOf(1);
  const text2 = text + offsetOf(2);
  const text3 = text + offsetOf(3);
  const text4 = text + offsetOf(4);
  const text5 = text + offsetOf(5);
  const byte0 = byteOf(0);
  const byte1 = byteOf(1);
  const byte2 = byteOf(2);
  const byte3 = byteOf(3);
  const byte4 = byteOf(4);
  const byte5 = byteOf(5);
  const case0 = caseBitOf(0);
  const case1 = caseBitOf(1);
  const case2 = caseBitOf(2);
  const case3 = caseBitOf(3);
  const case4 = caseBitOf(4);
  const case5 = caseBitOf(5);
  let count = 0;
  for (let base = 0; base < windows; base += 64) {
    let a = inline.always(equals(v128.load(text0 + base), case0, byte0));
    let b = inline.always(equals(v128.load(text0 + base, 16), case0, byte0));
    let c = inline.always(equals(v128.load(text0 + base, 32), case0, byte0));
    let d = inline.always(equals(v128.load(text0 + base, 48), case0, byte0));
    if (probes > 1) {
      a = v128.and(a, inline.always(equals(v128.load(text1 + base), case1, byte1)));
      b = v128.and(b, inline.always(equals(v128.load(text1 + base, 16), case1, byte1)));
      c = v128.and(c, inline.always(equals(v128.load(text1 + base, 32), case1, byte1)));
      d = v128.and(d, inline.always(equals(v128.load(text1 + base, 48), case1, byte1)));
    }
    if (probes > 2) {
      a = v128.and(a, inline.always(equals(v128.load(text2 + base), case2, byte2)));
      b = v128.and(b, inline.always(equals(v128.load(text2 + base, 16), case2, byte2)));
      c = v128.and(c, inline.always(equals(v128.load(text2 + base, 32), case2, byte2)));
      d = v128.and(d, inline.always(equals(v128.load(text2 + base, 48), case2, byte2)));
    }
    if (probes > 3) {
      a = v128.and(a, inline.always(equals(v128.load(text3 + base), case3, byte3)));
      b = v128.and(b, inline.always(equals(v128.load(text3 + base, 16), case3, byte3)));
      c = v128.and(c, inline.always(equals(v128.load(text3 + base, 32), case3, byte3)));
      d = v128.and(d, inline.always(equals(v128.load(text3 + base, 48), case3, byte3)));
    }
    if (probes > 4) {
      a = v128.and(a, inline.always(equals(v128.load(text4 + base), case4, byte4)));
      b = v128.and(b, inline.always(equals(v128.load(text4 + base, 16), case4, byte4)));
      c = v128.and(c, inline.always(equals(v128.load(text4 + base, 32), case4, byte4)));
      d = v128.and(d, inline.always(equals(v128.load(text4 + base, 48), case4, byte4)));
    }
    if (probes > 5) {
      a = v128.and(a, inline.always(equals(v128.load(text5 + base), case5, byte5)));
      b = v128.and(b, inline.always(equals(v128.load(text5 + base, 16), case5, byte5)));
      c = v128.and(c, inline.always(equals(v128.load(text5 + base, 32), case5, byte5)));
      d = v128.and(d, inline.always(equals(v128.load(text5 + base, 48), case5, byte5)));
    }
    if (certain && !record) {
      count += <i32>popcnt(inline.always(clip(bitsOf(a, b, c, d), windows - base)));
    } else if (v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) {
      const candidates = inline.always(clip(bitsOf(a, b, c, d), windows - base));
      if (certain) count = inline.always(append(candidates, base, FOUND, count));
      else count = inline.always(collect(candidates, text, base, length, count));
      if (count == GAVE_UP) break;
    }
  }
  return count;
}

/** TABLE holds the distinct pattern offsets to probe, one to six of them. */
export function rareBytes(text: i32, windows: i32, length: i32, record: bool, probes: i32): i32 {
  if (probes == 1) return inline.always(scan(text, windows, length, record, 1));
  if (probes == 2) return inline.always(scan(text, windows, length, record, 2));
  if (probes == 3) return inline.always(scan(text, windows, length, record, 3));
  if (probes == 4) return inline.always(scan(text, windows, length, record, 4));
  if (probes == 5) return inline.always(scan(text, windows, length, record, 5));
  return inline.always(scan(text, windows, length, record, 6));
}
