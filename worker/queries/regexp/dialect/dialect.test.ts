import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, textOf } from "../../../../testing/arbitraries.js";
import { Client } from "../../../../testing/client.js";
import { browserMatches, randomPattern } from "../../../../testing/patterns.js";
import { findAll } from "../../../engine.js";

const raw = String.raw;
const rangesOf = (matches) => matches.map(({ from, to }) => [from, to]);
const ranges = (text, search, settings) =>
  rangesOf(findAll(text, { search, regexp: true, caseSensitive: true, ...settings }));
const found = (text, search, settings) =>
  ranges(text, search, settings).map(([from, to]) => text.slice(from, to));
const inJavaScript = (text, search, caseSensitive = true) =>
  rangesOf(browserMatches(text, { search, caseSensitive }));
/** A comment changes no meaning, and is not JavaScript. */
const foreign = (search) => `(?#)${search}`;

/** The ranges, or the message of the refusal. */
function outcome(text, search) {
  try {
    return ranges(text, search);
  } catch (error) {
    expect(error.name).toBe("QueryError");
    return error.message;
  }
}

const SPACE = raw`\t \xa0\u1680\u2000-\u200a\u202f\u205f\u3000`;
// prettier-ignore
const LETTERS = [..."aAbzhpQ1 \t\xa0\n\r\x85\x1b\x07\x08\v\f\0-_.+]{<é山—αk", "\r\n", "\u212a", "🐙"];
// prettier-ignore
/** What people paste, and the same by hand in JavaScript. */
const SPELLINGS = [
  ["a", "a"], ["b", "b"], [".", "."], [raw`\w`, raw`\w`], [raw`\-`, "-"], [raw`\_`, "_"], [raw`\<`, "<"], ["]", raw`\]`], [raw`(?:{)`, raw`\{`],
  [raw`\h`, `[${SPACE}]`], [raw`\H`, `[^${SPACE}]`], [raw`\N`, raw`[^\n]`], [raw`[\H\t]`, `[^${SPACE.slice(2)}]`], [raw`[^\H\t]`, `[${SPACE.slice(2)}]`],
  [raw`\R`, raw`(?:\r\n|(?!\r\n)[\n-\r\x85\u2028\u2029])`], [raw`(?:\A)`, raw`(?:(?<![\s\S]))`], [raw`(?:\z)`, raw`(?:(?![\s\S]))`], [raw`(?:\Z)`, raw`(?:(?![\s\S])|(?=\n(?![\s\S])))`],
  ["[[:alpha:]]", "[a-zA-Z]"], ["[[:^alpha:]]", "[^a-zA-Z]"], ["[^[:space:][:digit:]]", raw`[^\t-\r 0-9]`], ["[[:^upper:]1]", "[^A-Z]"], ["[^[:^alnum:][:^xdigit:]a]", "[0-9b-fB-F]|(?!a)A"],
  ["[[:punct:]]", raw`[\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e]`], [raw`[\w-.]`, raw`[\w.\-]`], ["[]a]", raw`[\]a]`], ["[^]a]", raw`[^\]a]`], [raw`[\Qa-z\E]`, raw`[az\-]`],
  [raw`\x{2014}`, "—"], [raw`\x{1F419}`, "🐙"], [raw`\e`, raw`\x1b`], [raw`\a`, raw`\x07`], [raw`(?:\055)`, "-"], [raw`\o{141}`, "a"], [raw`[\1-\11]`, raw`[\x01-\t]`], [raw`(?:\Q.+\E)`, raw`\.\+`],
  [raw`\pL`, raw`\p{L}`], [raw`\PL`, raw`[^\p{L}]`], [raw`\p{Han}`, raw`\p{Script_Extensions=Han}`], [raw`\p{^Greek}`, raw`[^\p{Script_Extensions=Greek}]`],
  ["(?:a{,2})", "a{0,2}"], ["a(?#note)", "a"],
];

test.each([true, false])(
  "random patterns find the same in both dialects, WebAssembly %s",
  (wasm) => {
    // Private-use characters stand for the spellings until the pattern has its shape.
    const stands = SPELLINGS.map((_, index) => String.fromCharCode(0xe000 + index));
    const spell = (shape, write) =>
      shape.replace(/[\ue000-\ue0ff]/g, (stand) => write(SPELLINGS[stands.indexOf(stand)]));
    const property = fc.property(
      fc.array(fc.noBias(fc.nat(1 << 20)), { minLength: 64, maxLength: 64 }),
      textOf(LETTERS, 14),
      fc.constantFrom("(?#)", "(?i)", "(?-i)", "(?m)"),
      fc.boolean(),
      fc.constantFrom(1, 3, 100),
      (numbers, text, flags, caseSensitive, blockLength) => {
        const shape = randomPattern(stands, (limit) => (numbers.pop() ?? 4) % limit, true, 2);
        const search = flags + spell(shape, ([pasted]) => pasted);
        const own = spell(shape, ([, javaScript]) => `(?:${javaScript})`);
        const client = new Client(
          text,
          { search, regexp: true, caseSensitive },
          { wasm, blockLength },
        );
        const matchesCase = flags === "(?-i)" || (caseSensitive && flags !== "(?i)");
        expect(rangesOf(client.matches())).toEqual(inJavaScript(text, own, matchesCase));
      },
    );
    check(property, 600);
  },
);

describe("an escaped letter has its meaning in PCRE, or is refused by name", () => {
  const ALPHABET = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const text = `${[...ALPHABET, ...LETTERS].join("")}\n`;
  const same = (letters) => Object.fromEntries([...letters].map((one) => [one, `\\${one}`]));
  const anywhere = {
    ...same("dDsSwWtnrf"),
    h: `[${SPACE}]`,
    H: `[^${SPACE}]`,
    e: "\x1b",
    a: "\x07",
  };
  const spelt = (pasted) => SPELLINGS.find(([one]) => one.includes(pasted))[1];
  const outside = Object.fromEntries([..."NRAzZ"].map((one) => [one, spelt(`\\${one}`)]));

  test.each([
    ["outside a class", (escape) => escape, { ...anywhere, ...outside, ...same("bB"), Q: "" }],
    ["in a class", (escape) => `[${escape}]`, { ...anywhere, b: "\x08" }],
  ])("%s", (_, place, meanings) => {
    for (const letter of ALPHABET) {
      const result = outcome(text, foreign(place(`\\${letter}`)));
      if (letter in meanings) expect(result, letter).toEqual(inJavaScript(text, meanings[letter]));
      else if (letter === "Q") expect(result).toContain("Unterminated character class");
      else
        expect(result, letter).toMatch(
          RegExp(raw`^The .+ \\${letter}.* at character [56] .+\. \w.+\.$`),
        );
    }
  });
});

/** PCRE's reading of classes and single characters, as a test for each place. Null where it has none. */
function readAsPcre(tokens) {
  const SETS = { "[:digit:]": /\d/, "[:^alpha:]": /[^a-z]/i, "\\d": /\d/, "\\H": /\S/ };
  const literal = (token) => token.at(-1);
  const tests = [];
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at++];
    if (token.startsWith("[:")) return null;
    if (token === "^") return undefined;
    if (token !== "[") {
      tests.push((one) => SETS[token]?.test(one) ?? one === literal(token));
      continue;
    }
    const negated = tokens[at] === "^" && ++at > 0;
    const end = tokens.indexOf("]", at + 1);
    const members = tokens.slice(at, end);
    if (end < 0 || members.includes("[:nope:]")) return null;
    const parts = [];
    for (let index = 0; index < members.length; index++) {
      const [first, hyphen, last] = members.slice(index);
      const isRange = hyphen === "-" && last && !SETS[first] && !SETS[last];
      if (isRange && literal(first) > literal(last)) return null;
      const [low, high] = [literal(first), literal(isRange ? last : first)];
      parts.push((one) => SETS[first]?.test(one) ?? (one >= low && one <= high));
      if (isRange) index += 2;
    }
    tests.push((one) => parts.some((part) => part(one)) !== negated);
    at = end + 1;
  }
  return tests;
}

test("brackets in any order are read as PCRE reads them, or refused", () => {
  // prettier-ignore
  const token = fc.constantFrom("[", "[", "]", "]", "]", "^", "-", "a", "c", "&", "\\]", "\\d", "\\H", "[:digit:]", "[:^alpha:]", "[:nope:]");
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(
    fc.array(token, { maxLength: 7 }),
    textOf([..."[]^-abc&1:d "], 60, 60),
    (inner, text) => {
      const tokens = ["[", ...inner, "]"];
      const [result, tests] = [outcome(text, foreign(tokens.join(""))), readAsPcre(tokens)];
      if (typeof result === "string") return void outcomes.refused++;
      // An anchor is not this test's matter. PCRE has no reading of a last `[]` or `[^]`, which keep JavaScript's.
      fc.pre(tests !== undefined && !(tests === null && /\[\^?\]/.test(tokens.join(""))));
      outcomes.read++;
      const expected = [];
      for (let at = 0; at + tests.length <= text.length; at++) {
        if (!tests.every((accepts, offset) => accepts(text[at + offset]))) continue;
        expected.push([at, at + tests.length]);
        at += tests.length - 1;
      }
      expect(result).toEqual(expected);
    },
  );
  check(property, 2000);
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});

test.each([
  [raw`\[[^]]*\]`, "a[i] [j]", ["[i]", "[j]"]],
  [raw`\[([^[]+)]|<[^[\]]]`, "<j] [a[i]", ["<j]", "[i]"]],
  [raw`{[^]*?}`, "{\n}", ["{\n}"]],
  [raw`[[(]\-`, "[- (-", ["[-", "(-"]],
  ["(?x) a \\  b # note\n [ ]+ c", "a b  c", ["a b  c"]],
  ["(?s)(?i)a.b", "A\nb", ["A\nb"]],
  [raw`\Qa.\E+|\Q(`, "a.. ab (", ["a..", "("]],
  [raw`(?P<q>["'])\w(?P=q)`, `"a' 'b'`, ["'b'"]],
  [raw`(a)\1(?#)0|(b)\2\x30`, "aa0 bb0", ["aa0", "bb0"]],
  [raw`(a)\11`, "aa1 a\t", ["a\t"]],
  [raw`\R\n`, "\r\n", []],
  [raw`a\Z`, "a\na\n", ["a"]],
  [raw`x{,}{a}\-`, "x{,}{a}-", ["x{,}{a}-"]],
  [raw`\N{2}`, "abc\nd", ["ab"]],
  [raw`\p{L&}\xA`, "山\na\n", ["a\n"]],
])("%s finds in %j what Perl does", (search, text, expected) => {
  expect(found(text, search)).toEqual(expected);
});

test.each([raw`\v`, "[^]b", "[]|a", "[:alpha:]", "[a&&b]", "[[:a]", raw`(a)?\1b`, raw`\P{Lu}`])(
  "%s is JavaScript, and keeps that meaning",
  (search) => {
    const text = "ab\v\n:&[ B";
    expect(ranges(text, search, { caseSensitive: false })).toEqual(
      inJavaScript(text, search, false),
    );
  },
);

test.each([
  [raw`🐙=\K.`, raw`match reset \K at character 3`, "lookbehind"],
  [raw`\p{Nope}`, raw`property \p{Nope} at character 1`, raw`\p{L}`],
  ["[[:digits:]]", "POSIX class [:digits:] at character 2", "digit, "],
  [raw`[:digit:]\h`, "bare POSIX class [:digit:] at character 1", "[[:alpha:]]"],
  ["x[a[bc]]", "nested class [a[bc]] at character 2", "one class"],
  ["[a-z-[aeiou]]", "nested class", "one class"],
  ["[[:alpha]]", "nested class", "one class"],
  ["[a-z&&[^aeiou]]", "set operation && at character 5", "(?=[…])"],
  [raw`[\w--\d]`, "set operation --", "(?![…])"],
  ["[[=e=]]", "collating element [=e=]", "List"],
  [raw`\-[^]*[a-z]`, "ambiguous class [^] at character 3", raw`[\s\S]`],
  [raw`[\h\v]`, raw`ambiguous escape \v`, raw`\x0B`],
  ["a{1, 3}", "ambiguous repeat {1, 3}", "spaces"],
  ["a++", "possessive repeat + at character 3", "Leave out"],
  ["(?x)a{2} +", "possessive repeat", "Leave out"],
  ["(?>a)", "atomic group (?>", "(?:…)"],
  ["(a(?R)?)", "recursion (?R)", "Write the group out"],
  ["(a)(?1)", "recursion (?1)", "Write the group out"],
  ["(a)?(?(1)b|c)", "conditional (?(", "alternatives"],
  ["(?|(a)|(b))", "branch reset", "(?:…)"],
  ["a(*SKIP)b", "verb (*SKIP)", "Leave it out"],
  ["a(?i)b", "flag group (?i) at character 2", "very start"],
  ["(?U)a+", "flag group (?U)", "very start"],
  ["(?-m)^a", "flag group (?-m)", "very start"],
  ["(?'n'a)", "group (?'", "(?<name>…)"],
  ["(?P<=a>b)", "group (?P", "(?<name>…)"],
  [raw`(a)\g1`, raw`reference \g`, raw`\1`],
  [raw`a\1`, raw`backreference \1`, "earlier group"],
  [raw`(?P<q>")?a(?P=q)`, "backreference (?P=q)", "always takes part"],
  [raw`(?:(a)|b)\1\h`, raw`backreference \1`, "always takes part"],
  [raw`(?<=(\w)\1)\h`, raw`backreference \1`, "lookbehind"],
  [raw`\x{110000}`, "character code", "10FFFF"],
  [raw`\N{U+41}`, "character code", raw`\x{2014}`],
  [raw`\b{wb}`, "boundary", raw`\b`],
])("%s is refused as the %s", (search, construct, advice) => {
  const [what, todo] = outcome("", search).split(" is not supported. ");
  expect(what).toContain(`The ${construct}`);
  expect(todo).toContain(advice);
});

test.each([raw`(\h`, raw`[\h`, "\\h\\", "((?#)?:a)", raw`\A*`, raw`\h{3,1}`])(
  "%s is a mistake in any dialect",
  (search) => expect(outcome("", search)).toMatch(/^Invalid regular expression: .+\.$/),
);

describe("unicodeWords", () => {
  const WORD = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\u200c\u200d]/u;
  const letters = [..."aüк山𐐀٤‿ -—🐙\n", "\u0301", "\u200d"];
  // prettier-ignore
  const atoms = [raw`\w`, raw`\W`, raw`[\w-]`, raw`[^\w\n]`, raw`[\W^]`, raw`[^\W\n]`, raw`[^\W\w]`, ".", "-", raw`\\`];

  test.each([true, false])("every script's words behave as ASCII's, WebAssembly %s", (wasm) => {
    const property = fc.property(
      fc.array(fc.noBias(fc.nat(1 << 20)), { minLength: 64, maxLength: 64 }),
      fc.array(fc.constantFrom(...letters), { maxLength: 14, size: "max" }),
      fc.boolean(),
      fc.constantFrom(1, 3, 100),
      (numbers, characters, byBrowser, blockLength) => {
        const pattern = randomPattern(atoms, (limit) => (numbers.pop() ?? 4) % limit, true, 2);
        const search = `${byBrowser ? raw`(\1)` : ""}(?:${pattern})`;
        const ascii = characters.map((one) => (WORD.test(one) ? "a" : one < "~" ? one : "#"));
        const position = (index) => characters.slice(0, index).join("").length;
        const query = { search, regexp: true, unicodeWords: true };
        expect(
          rangesOf(new Client(characters.join(""), query, { wasm, blockLength }).matches()),
        ).toEqual(inJavaScript(ascii.join(""), search).map((range) => range.map(position)));
      },
    );
    check(property, 500);
  });

  test.each([
    ["alpha", "aЖж", "a"],
    ["upper", "Ж", ""],
    ["digit", "1٤", "1"],
    ["word", "aЖж1٤_", "a1_"],
    ["punct", "_«+", "_+"],
    ["space", " \u3000", " "],
    ["^graph", " \u3000", "Жж٤« \u3000"],
  ])("[[:%s:]] knows every script only with it", (name, unicode, ascii) => {
    const all = (unicodeWords) =>
      found("aЖж1٤_«+ \u3000", `[[:${name}:]]`, { unicodeWords }).join("");
    expect([all(true), all(false)]).toEqual([unicode, ascii]);
  });

  test.each([
    [raw`\br\b`, "für Tür r", 1],
    [raw`\bкот\b`, "кот", 1],
    [raw`\w+`, `${"one two ".repeat(50)}café`, 101],
    [raw`\b(\w+) \1\b`, "да да", 1],
    [raw`\bcat\b`, "cat — кот", null],
    [raw`\w+`, "plain", null],
  ])("it is offered for %s on %j with the count %s", (search, text, count) => {
    const client = new Client(text, { search, regexp: true }, { blockLength: 20 });
    const before = client.matches();
    expect(client.ask("compare", { changes: { unicodeWords: true }, mayBacktrack: true })).toEqual({
      count: count ?? before.length,
      differs: count !== null,
    });
    expect(client.matches()).toEqual(before);
  });

  test("a class with \\W in it gives the browser's engine nothing to backtrack over", () => {
    const text = `да${" ".repeat(200)}нет, нет`;
    expect(found(text, raw`\b(\w+)[\W_]+\1\b`, { unicodeWords: true })).toEqual(["нет, нет"]);
  });

  test("a long list of words stays with the automata", () => {
    const search = Array.from({ length: 1500 }, (_, n) => `\\bж${n}\\b`).join("|");
    const client = new Client("ж7 жж7 ж1499", { search, regexp: true, unicodeWords: true });
    expect([client.matches().length, client.ask("describe").path.name]).toEqual([
      2,
      "Finite automaton",
    ]);
  });

  test("the offer does not backtrack where nothing could stop it", () => {
    const client = new Client("да да", { search: raw`(\w+) \1`, regexp: true });
    expect(client.ask("compare", { changes: { unicodeWords: true }, mayBacktrack: false })).toBe(
      null,
    );
  });
});
