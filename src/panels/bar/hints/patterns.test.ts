import { expect, test } from "vitest";
import {
  fromBasicSyntax,
  hasExtendedReference,
  withPerlClasses,
  withWordEdges,
} from "./patterns.js";

const raw = String.raw;

test.each([
  [raw`\<li\>`, raw`\bli\b`],
  [raw`\<[a-z]+\>`, raw`\b(?=\w)[a-z]+\b(?<=\w)`],
  [raw`ing\>`, raw`ing\b`],
  [raw`\</li\>`],
  [raw`a \< b`],
  [raw`\\<li`],
  [raw`[\<a]`],
  [raw`\Q\<a\E`],
])("grep's word edges in %s", (pattern, read = pattern) => {
  expect(withWordEdges(pattern)).toBe(read);
});

test.each([
  [raw`[^][]`, raw`[^\][]`],
  [raw`[]a]+[]b]`, raw`[\]a]+[\]b]`],
  [raw`[^]*?\]`],
  [raw`a[^]b`],
  [raw`\[]a]`],
  [raw`[a[]]`],
])("Perl's classes in %s", (pattern, read = pattern) => {
  expect(withPerlClasses(pattern)).toBe(read);
});

test.each([
  [raw`\(ab\)\+`, raw`(ab)+`],
  [raw`f(a\|b)?`, raw`f\(a|b\)\?`],
  [raw`\<\(a\|b\)\>[(|]`, raw`\b(?=\w)(a|b)\b(?<=\w)[(|]`],
  [raw`(a|b)\\(c)`],
])("grep's basic syntax in %s", (pattern, read = pattern) => {
  expect(fromBasicSyntax(pattern)).toBe(read);
});

test.each([
  ...[raw`\0`, "$0", raw`\1`, "${2}", raw`\g<a>`, "$+{a}", "${a}", raw`\U$1`, raw`\u$&`].map(
    (text) => [text, true],
  ),
  ...[raw`\3`, raw`\\1`, "$$0", "$01", "${b}", raw`\g<b>`, raw`\U$3`, raw`C:\Users\x$1`, "$1"].map(
    (text) => [text, false],
  ),
])("whether %s is an extended reference: %s", (replacement, expected) => {
  expect(hasExtendedReference(replacement, raw`(?P<a>x)(?:y)(?<=z)\([(](w)`)).toBe(expected);
});
