/** Reads the bytes and does nothing else with them: the limit for any scan that reads them all. */
export function read(length: i32): bool {
  let a = i8x16.splat(0);
  let b = a;
  for (let at = 0; at < length; at += 64) {
    a = v128.or(a, v128.or(v128.load(at), v128.load(at, 16)));
    b = v128.or(b, v128.or(v128.load(at, 32), v128.load(at, 48)));
  }
  return v128.any_true(v128.or(a, b));
}
