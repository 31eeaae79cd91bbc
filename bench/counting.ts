// Counts that owe nothing to the package, for checking it and for racing it.

export function countIndexOf(text: string, needle: string): number {
  let count = 0;
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
    count++;
  return count;
}

export function countRegExp(text: string, regexp: RegExp, limit = Infinity): number {
  let count = 0;
  for (let lastEnd = -1; count < limit && regexp.test(text);) {
    const end = regexp.lastIndex;
    // An empty match where the last one ended does not count, and would be found for ever.
    if (end === lastEnd) regexp.lastIndex += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
    else count++;
    lastEnd = end;
  }
  return count;
}

export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** What a search with the default options compares. */
export const fold = (text: string) => text.normalize("NFKD").toLowerCase();
