/** Expands `$1`…`$99`, `$<name>`, `$&` and `$$`. Captured text goes in as it is. */
export function expandGroups(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(?:[$&]|\d\d?|<[^>$]*>)/g, (token) => {
    const name = token.slice(1);
    if (name === "$") return "$";
    if (name === "&") return match[0];
    if (name[0] === "<") {
      const key = name.slice(1, -1);
      return match.groups && key in match.groups ? (match.groups[key] ?? "") : token;
    }
    // With fewer than 21 groups, `$21` is the second group and then a 1.
    for (let digits = name.length; digits > 0; digits--) {
      const group = Number(name.slice(0, digits));
      if (group > 0 && group < match.length) return (match[group] ?? "") + name.slice(digits);
    }
    return token;
  });
}

/** Gives the replacement the shape of the match: lower, UPPER or Capitalised. */
export function matchCase(replacement: string, matched: string): string {
  const letters = matched.match(/\p{Lu}|\p{Lt}|\p{Ll}/gu) ?? [];
  const capitals = letters.map((letter) => !/\p{Ll}/u.test(letter));
  if (letters.length === 0) return replacement;
  if (!capitals.includes(true)) return replacement.toLowerCase();
  if (letters.length > 1 && !capitals.includes(false)) return replacement.toUpperCase();
  return capitals[0] ? replacement.replace(/\p{L}/u, (first) => first.toUpperCase()) : replacement;
}
