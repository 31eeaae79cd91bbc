import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defaultOptions, Spans } from "../../../worker/protocol/index.js";
import { reachOf } from "../../../worker/queries/regexp/syntax/reach.js";
import { editsFor } from "./edits.js";

const text = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."aaa  =\n;X😀"), maxLength, size: "max" });
const inside = fc
  .array(
    fc.constantFrom(
      "\\s*",
      " ",
      "=",
      "a+",
      "[^;]*",
      ".",
      "x",
      "\\b",
      "$",
      "(?:a|😀)",
      "(?<= .)",
      "(?!;)",
    ),
    {
      minLength: 1,
      maxLength: 3,
    },
  )
  .map((parts) => parts.join(""));
const lookaround = fc
  .tuple(fc.constantFrom("=", "!", "<=", "<!"), inside)
  .map(([kind, body]) => `(?${kind}${body})`);

test("what is kept of an old answer still matches, and most is kept", () => {
  let [kept, lost] = [0, 0];
  fc.assert(
    fc.property(
      text(40),
      lookaround,
      lookaround,
      fc.nat(40),
      fc.nat(2),
      text(2),
      (doc, before, after, at, removed, insert) => {
        const regexp = new RegExp(`${before}a${after}`, "gimu");
        const spans = new Spans();
        for (const { index } of doc.matchAll(regexp)) spans.push(index, index + 1);
        const characters = [...doc];
        const [from, to] = [at, at + removed].map(
          (count) => characters.slice(0, count).join("").length,
        );
        const { state, changes } = EditorState.create({ doc }).update({
          changes: { from, to, insert },
        });
        const answer = {
          spans: spans.packed(),
          inserts: "",
          feedSources: [],
          reach: reachOf(regexp, false),
        };
        const result = editsFor(state, { query: defaultOptions }, answer, changes);
        const starts = [...state.doc.toString().matchAll(regexp)].map(({ index }) => index);
        expect(result.edits.filter((edit) => !starts.includes(edit.from))).toEqual([]);
        kept += result.edits.length;
        lost += result.lost;
      },
    ),
    { seed: 1, numRuns: 5000 },
  );
  expect(kept).toBeGreaterThan(lost);
});
