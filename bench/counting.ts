// Counts that owe nothing to the package, for checking it and for racing it.

export function countIndexOf(text: string, needle: string): number {
  let count = 0;
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
    count++;
  return count;
}

export function countRegExp(text: string, regexp: RegExp, limit = Infinity): number {
  let count = 0;
  while (count < limit && regexp.test(text)) count++;
  return count;
}

export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** What a search with the default options compares. */
export const fold = (text: string) => text.normalize("NFKD").toLowerCase();
