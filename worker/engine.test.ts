import { expect, test } from "vitest";
import { algorithms, findAll } from "./engine.js";

test("lists the matchers", () => {
  const ids =
    "naive naive-reverse automaton kmp horspool sunday boyer-moore shift-and aho-corasick".split(
      " ",
    );
  expect(algorithms.map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
  expect(algorithms).toContainEqual({ id: "horspool", name: "Horspool" });
});

test("takes the query as it is, with no escapes", () => {
  expect(findAll("a\nb a\\nb", { search: "a\\nb" })).toEqual([{ from: 4, to: 8, precise: true }]);
  expect(findAll("a", { search: "" })).toEqual([]);
});

test("finds CRLF in a text that has it, and a line break in one that does not", () => {
  expect(findAll("a\r\nb", { search: "a\r\nb" })[0].to).toBe(4);
  expect(findAll("a\nb", { search: "a\r\nb" })[0].to).toBe(3);
});

test.each([
  [{ algorithm: "fast" }, /"algorithm" must be one of auto, naive/],
  [{ maxErrors: -1 }, /"maxErrors" must be a whole number/],
  [{ minFragment: 1.5 }, /"minFragment"/],
  [{ overlap: "yes" }, /"overlap" must be true or false/],
  [{ within: [{ from: 3, to: 1 }] }, /"within"/],
  [{ within: [null] }, /"within"/],
  [{ ignoreAccent: true }, /no search option "ignoreAccent"/],
  [{ regexp: true, maxErrors: 1 }, /"regexp" cannot be combined with "maxErrors"/],
  [{ search: 5 }, /"search" must be a string/],
  [{ search: "a".repeat(1_000_001) }, /query has 1,000,001 characters; the limit is 1,000,000/],
  [{ search: "a".repeat(140_000), algorithm: "automaton" }, /automaton's query has 140,000 bytes/],
])("names what is wrong, case %#", (query, message) => {
  expect(() => findAll("text", { search: "te", ...query })).toThrow(message);
});
