import { expect, test } from "../support/fixtures.js";

async function mountFolded(editor, doc, folds) {
  await editor.mount({ doc });
  await editor.page.evaluate((ranges) => {
    const effects = ranges.map(([from, to]) => window.cm.foldEffect.of({ from, to }));
    window.view.dispatch({ effects });
  }, folds);
  await editor.open();
}

async function folds(editor) {
  await editor.settled();
  return editor.page.evaluate(() => {
    const found = [];
    const { state } = window.view;
    window.cm
      .foldedRanges(state)
      .between(0, state.doc.length, (...ends) => void found.push(ends.slice(0, 2)));
    return found;
  });
}

const BLOCK = "top\nblock {\n  give value\nrest";

for (const [where, search] of Object.entries({
  "ends where it ends": "value",
  "starts where it starts": "\\n  give",
  "starts in it and ends after it": "value\\nre",
  "holds all of it": "{\\n  give value\\nr",
})) {
  test(`a fold opens for a match that ${where}`, async ({ editor, page }) => {
    await mountFolded(editor, BLOCK, [[11, 24]]);
    await page.evaluate((text) => window.setQuery({ search: text }), search);
    await page.keyboard.press("Enter");
    expect(await folds(editor)).toEqual([]);
  });
}

test("a fold stays shut for a match that only touches it", async ({ editor }) => {
  await mountFolded(editor, BLOCK, [[11, 24]]);
  await editor.field.fill("{");
  await editor.field.press("Enter");
  expect(await folds(editor)).toEqual([[11, 24]]);
  await expect(editor.selected).toHaveText("{");
});

test("a selected match is not replaced out of sight", async ({ editor, page }) => {
  await mountFolded(editor, `${BLOCK} value`, [[11, 24]]);
  await page.evaluate(() => {
    window.view.dispatch({ selection: { anchor: 19, head: 24 } });
    window.setQuery({ search: "value", replace: "up" });
  });
  await editor.button("replaceNext").click();
  await expect(page.locator(".cm-content")).toContainText("give up");
});

const ZOO = "a {\n b {\n  z\n }\n}\nc {\n zo\n}\nd {\n zone\n}";
const ZOO_FOLDS = [
  [3, 16],
  [8, 14],
  [21, 26],
  [31, 38],
];

test("the folds that typing opened on the way close again", async ({ editor, page }) => {
  await mountFolded(editor, ZOO, ZOO_FOLDS);
  const without = (...open) => ZOO_FOLDS.filter((_, index) => !open.includes(index));
  for (const [key, open] of [
    ["z", [0, 1]],
    ["o", [2]],
    ["n", [3]],
    ["e", [3]],
    ["x", []],
    ["Backspace", [3]],
  ]) {
    await page.keyboard.press(key);
    expect((await folds(editor)).sort((a, b) => a[0] - b[0])).toEqual(without(...open));
  }
  await editor.field.fill("");
  await expect.poll(async () => (await folds(editor)).length).toBe(4);
  expect(await editor.selection()).toEqual([0, 0]);
});

test("a fold stays open once the person has settled on its match", async ({ editor, page }) => {
  await mountFolded(editor, ZOO, ZOO_FOLDS.slice(2));
  await page.keyboard.type("zone");
  await page.keyboard.press("Enter");
  await editor.field.fill("a");
  expect(await folds(editor)).toEqual([[21, 26]]);
});

for (const [kind, hidden, block] of [
  ["a short widget", "[cat]", false],
  ["a long widget", "[a long address with a cat somewhere in it]", false],
  ["a block widget", "| cat |\n| dog |", true],
]) {
  test(`a match inside ${kind} is outlined`, async ({ editor, page }) => {
    await page.evaluate(
      ([text, asBlock]) => {
        const { Decoration, EditorView, WidgetType } = window.cm;
        class Chip extends WidgetType {
          toDOM() {
            const chip = document.createElement(asBlock ? "div" : "span");
            return Object.assign(chip, { className: "chip", textContent: "widget" });
          }
        }
        const doc = `cat\n${text}\n${text.replace("cat", "hen")}\nend`;
        const chips = [4, 5 + text.length].map((from) =>
          Decoration.replace({ widget: new Chip(), block: asBlock }).range(
            from,
            from + text.length,
          ),
        );
        window.mount({ doc, extensions: EditorView.decorations.of(Decoration.set(chips)) });
      },
      [hidden, block],
    );
    await editor.open();
    await page.keyboard.type("cat");
    await expect(editor.count).toHaveText("1 of 2");
    const outline = page.locator(".cm-searchMatch-hidden");
    await expect(outline).toHaveCount(1);
    const [drawn, chip] = [
      await outline.boundingBox(),
      await page.locator(".chip").first().boundingBox(),
    ];
    for (const side of ["x", "y", "width", "height"])
      expect(Math.abs(drawn[side] - chip[side])).toBeLessThan(9);
    await page.keyboard.press("Enter");
    await expect(outline.last()).toHaveCSS("outline-width", "3px");
    await page.keyboard.type("s");
    await expect(outline).toHaveCount(0);
  });
}
