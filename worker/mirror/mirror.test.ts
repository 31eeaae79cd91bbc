import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  alphabets,
  check,
  editsOf,
  foldings,
  placeEdit,
  textOf,
} from "../../testing/arbitraries.js";
import { fullQuery } from "../../testing/client.js";
import { Kernels } from "../kernels/kernels.js";
import { encodeText, runToEnd } from "../protocol/index.js";
import { FoldTable } from "../text/fold-table.js";
import { Mirror } from "./mirror.js";

const tableFor = (folding) => FoldTable.for(fullQuery({ search: "", ...folding }));

function mirrorOf(text, kernels, blockLength = undefined) {
  const { heap: storage, bulkFolding } = kernels;
  const mirror = new Mirror(tableFor({}), { storage, bulkFolding, blockLength });
  mirror.splice(0, 0, text);
  return mirror;
}

const copiesOf = ({ blocks }) => blocks.map(({ text }) => (text ? 2 : 1));

test("the text comes back exactly, through edits, half-done refolding and a memory that grows", () => {
  const letters = [...alphabets.flat(), ...Array(200).fill("Aa b")];
  const rounds = fc.array(fc.tuple(fc.record(foldings), editsOf(letters), fc.nat(30)), {
    maxLength: 4,
  });
  const kernels = Kernels.load();
  let singles = 0;
  const property = fc.property(
    textOf(letters, 80),
    rounds,
    fc.integer({ min: 1, max: 24 }),
    (text, list, size) => {
      const mirror = mirrorOf(text, kernels, size);
      for (const [folding, edits, steps] of list) {
        mirror.foldTable = tableFor(folding);
        for (let step = 0, refolding = mirror.refold(); step < steps; step++) refolding.next();
        if (steps === 0) kernels.heap.allocate(3_000_000);
        for (const change of edits) {
          const { edit, text: edited } = placeEdit(text, change);
          mirror.splice(edit.from, edit.to, steps % 2 ? edit.insert : encodeText(edit.insert));
          text = edited;
        }
        expect(mirror.slice(0, mirror.length)).toBe(text);
      }
      singles += mirror.blocks.filter(
        (block) => !block.text && block.irregular.ids.length > 0,
      ).length;
      mirror.release();
    },
  );
  check(property);
  expect(singles).toBeGreaterThan(100);
});

test.each([
  ["code", "const Answer = 42;\n", 1],
  ["English", `${"“It’s Rare”—she said. ".repeat(100)}Café… Æsop\n`, 1],
  ["Russian", "Привет, мир\n", 2],
  ["Korean", "서울 ", 2],
])("%s is held as often as it must be", (_, words, copies) => {
  const mirror = mirrorOf(words.repeat(200_000 / words.length), Kernels.load());
  expect(copiesOf(mirror)).toEqual([copies, copies, copies]);
});

test("matching case folds no English again", () => {
  const kernels = Kernels.load();
  const mirror = mirrorOf("Some Words—café… ".repeat(20_000), kernels);
  const fold = vi.spyOn(kernels.bulkFolding, "fold");
  for (const folding of [{ caseSensitive: true }, {}, { spacing: "any" }]) {
    expect(fold).not.toHaveBeenCalled();
    mirror.foldTable = tableFor(folding);
    runToEnd(mirror.refold());
  }
  expect(fold).toHaveBeenCalled();
});

test("a block that is not folded again for match case is as it would be if it were", () => {
  const kernels = Kernels.load();
  const contentOf = ({ blocks, foldTable }) =>
    blocks.map(({ folded, irregular: { gaps, ids } }) => [
      [...folded],
      [...gaps],
      [...ids],
      foldTable.folding,
    ]);
  const property = fc.property(
    textOf([...alphabets.flat(), ..."™ÆæßŁªᴬⓐ"], 4, 1),
    fc.record(foldings),
    (text, folding) => {
      const [switched, direct] = [mirrorOf(text, kernels), mirrorOf(text, kernels)];
      const other = { ...folding, caseSensitive: !folding.caseSensitive };
      for (const [mirror, first] of [
        [switched, other],
        [direct, { spacing: folding.spacing === "none" ? "any" : "none" }],
      ])
        for (const next of [first, folding]) {
          mirror.foldTable = tableFor(next);
          runToEnd(mirror.refold());
        }
      expect(contentOf(switched)).toEqual(contentOf(direct));
      for (const mirror of [switched, direct]) mirror.release();
    },
  );
  check(property, 2000);
});
