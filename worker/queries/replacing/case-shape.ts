const LETTER = /\p{Lu}|\p{Lt}|\p{Ll}/gu;
/** Splitting by it keeps the separators, at the odd places. */
const BETWEEN_PARTS = /([-_ ]+)/;

function shapePart(replacement: string, matched: string): string {
  const capitals = (matched.match(LETTER) ?? []).map((letter) => !/\p{Ll}/u.test(letter));
  if (capitals.length === 0) return replacement;
  if (!capitals.includes(true)) return replacement.toLowerCase();
  if (capitals.length > 1 && !capitals.includes(false)) return replacement.toUpperCase();
  return replacement.replace(/\p{L}/u, (first) =>
    capitals[0] ? first.toUpperCase() : first.toLowerCase(),
  );
}

/** Gives the replacement the shape of the match, part by part if they have as many parts. */
export function matchCase(replacement: string, matched: string): string {
  const [parts, shapes] = [replacement, matched].map((text) => text.split(BETWEEN_PARTS));
  const whole = shapePart(replacement, matched);
  // A part without letters has no shape of its own, nor has one letter in a match of capitals.
  const isUniform = !/\p{Ll}/u.test(matched) || !/\p{Lu}|\p{Lt}/u.test(matched);
  if (isUniform || parts.length !== shapes.length) return whole;
  return parts.map((part, index) => shapePart(part, shapes[index])).join("");
}
