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
  // A part without letters has no shape of its own, nor has one letter in a match of capitals.
  const isUniform = !/\p{Ll}/u.test(matched) || !/\p{Lu}|\p{Lt}/u.test(matched);
  if (isUniform) return shapePart(replacement, matched);
  const [parts, shapes] = [replacement, matched].map((text) => text.split(BETWEEN_PARTS));
  if (parts.length !== shapes.length) return shapePart(replacement, matched);
  return parts.map((part, index) => shapePart(part, shapes[index])).join("");
}
