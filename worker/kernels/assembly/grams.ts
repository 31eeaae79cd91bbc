// Hashes of short runs of bytes. Each is the same for either case of an ASCII letter.

function gramAt(at: i32): u64 {
  const caseBits = ((<u64>0x20202020) << 32) | 0x20202020;
  return load<u64>(at) | caseBits;
}

/** For a gram of up to eight bytes. The shift drops the bytes past it. */
export function factorFor(gramBytes: i32): u64 {
  const goldenRatio = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
  return goldenRatio << (64 - 8 * <u64>gramBytes);
}

export function hashAt(at: i32, factor: u64, bits: i32): i32 {
  return <i32>((inline.always(gramAt(at)) * factor) >> (64 - <u64>bits));
}

/** For up to sixteen bytes: it takes in the first eight and the last eight. */
export function prefixHash(at: i32, prefixBytes: i32, bits: i32): i32 {
  const factor = inline.always(factorFor(min(prefixBytes, 8)));
  const last = inline.always(gramAt(at + max(prefixBytes - 8, 0)));
  return <i32>(((inline.always(gramAt(at)) * 129 + last) * factor) >> (64 - <u64>bits));
}
