import fc from "fast-check";
import { expect, test } from "vitest";
import { check, textOf } from "../../testing/arbitraries.js";
import { fullQuery } from "../../testing/client.js";
import { previewMatches } from "./preview.js";
import { searchText } from "./one-off.js";

test("a preview never shows a match that the whole document lacks", () => {
  const alphabet = ["a", "a", "a", "b", " ", "\n"];
  const queries = fc.record({
    search: textOf(alphabet, 3, 1),
    wholeWord: fc.boolean(),
    regexp: fc.boolean(),
  });
  let previewed = 0;
  const property = fc.property(
    textOf(alphabet, 400, 300),
    queries,
    fc.nat(100),
    fc.boolean(),
    (text, settings, cut, wholeLines) => {
      const query = fullQuery(settings);
      const from = wholeLines ? text.lastIndexOf("\n", cut) + 1 : cut;
      const matches = previewMatches({ from, text: text.slice(from), wholeLines }, query);
      previewed += matches.length;
      expect(searchText(text, query, null).matches(null)).toEqual(expect.arrayContaining(matches));
    },
  );
  check(property);
  expect(previewed).toBeGreaterThan(1000);
});
