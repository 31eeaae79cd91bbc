// The person keeps their place: the selection, the view and the focus.
import { expect, test } from "../support/fixtures.js";
import { mountGroup, selected, settled } from "../support/group.js";

const hay = (lines) => "hay\n".repeat(lines);
const DOC = `${hay(400)}a zebra\n${hay(400)}`;
const twoFrames = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

async function topLine(page) {
  await twoFrames(page);
  return page.evaluate(() => {
    const { view } = window;
    const { top, left } = view.scrollDOM.getBoundingClientRect();
    const { number, text } = view.state.doc.lineAt(
      view.posAtCoords({ x: left + 60, y: top + 10 }, false),
    );
    return { number, text };
  });
}

/** The cursor is in line 3, and the person has scrolled on from there. Then they type "zeb". */
async function strayFromPlace(editor) {
  const { page } = editor;
  await editor.mount({ doc: DOC, selection: [9, 9] });
  await editor.open();
  await page.evaluate(() => (window.view.scrollDOM.scrollTop = 2000));
  const { number } = await topLine(page);
  await page.keyboard.type("zeb");
  expect(await editor.selection()).toEqual([1602, 1605]);
  expect((await topLine(page)).number).toBeGreaterThan(300);
  return number;
}

for (const [ending, keys] of Object.entries({
  "no match": ["u"],
  "an error": ["Alt+r", "("],
  "an empty field": ["ControlOrMeta+a", "Backspace"],
}))
  test(`typing that ends in ${ending} goes back, and Alt-Enter stays in the field`, async ({
    editor,
    page,
  }) => {
    const line = await strayFromPlace(editor);
    for (const key of keys) await page.keyboard.press(key);
    expect(await editor.selection()).toEqual([9, 9]);
    expect((await topLine(page)).number).toBe(line);
    await page.keyboard.press("Alt+Enter");
    await page.keyboard.type("!");
    await expect(editor.field).toHaveValue(/!$/);
    expect(await editor.text()).toBe(DOC);
  });

for (const inGroup of [false, true]) {
  const where = inGroup ? "in a group" : "alone";
  const typeAhead = async (editor, key) => {
    const { page } = editor;
    await (inGroup ? mountGroup(page, ["hay zebra", "hay"]) : editor.mount({ doc: "hay zebra" }));
    await editor.open();
    await page.keyboard.type("zeb");
    expect(await editor.selection()).toEqual([4, 7]);
    await page.evaluate(() => window.holdPosts());
    for (const one of ["u", key, "!"]) await page.keyboard.press(one);
    await page.evaluate(() => window.release());
  };

  test(`a key after Escape overwrites nothing, even before the miss is known, ${where}`, async ({
    editor,
  }) => {
    await typeAhead(editor, "Escape");
    expect(await editor.text()).toBe("!hay zebra");
  });

  test(`a key after Alt-Enter goes to the field once the miss is known, ${where}`, async ({
    editor,
  }) => {
    await typeAhead(editor, "Alt+Enter");
    await expect(editor.field).toHaveValue("zebu!");
    await expect(editor.field).toBeFocused();
    expect(await editor.text()).toBe("hay zebra");
  });
}

test("the place is a whole selection, follows edits, and is new after a step or a new bar", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "one two zebra zebra", selection: [4, 7] });
  await editor.open();
  await page.keyboard.type("zeb");
  expect(await editor.selection()).toEqual([8, 11]);
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "+" } }));
  await page.keyboard.type("u");
  expect(await editor.selection()).toEqual([5, 8]);
  await page.keyboard.press("Backspace");
  expect(await editor.selection()).toEqual([9, 12]);
  await page.keyboard.type("\nu");
  expect(await editor.selection()).toEqual([15, 18]);
  await editor.field.fill("one");
  expect(await editor.selection()).toEqual([1, 4]);
  await page.keyboard.press("Escape");
  await editor.open();
  await page.keyboard.type("x");
  expect(await editor.selection()).toEqual([1, 4]);
});

test("in a group a miss goes back to the editor where typing began, and scrolls the page back", async ({
  editor,
  page,
}) => {
  await mountGroup(page, [hay(5), hay(200), `${hay(50)}zebra`]);
  await editor.open();
  await page.keyboard.type("zeb");
  expect(await selected(page)).toEqual([[2, 200]]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(2000);
  await page.keyboard.type("u");
  await settled(page);
  expect(await selected(page)).toEqual([]);
  await twoFrames(page);
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.keyboard.press("Escape");
  await page.keyboard.type("!");
  expect(await page.evaluate(() => window.views[0].state.sliceDoc(0, 4))).toBe("!hay");
});

for (const [search, replace] of [
  [";", "\\n"],
  [";\\n", " "],
])
  test(`replacing all of ${search} with ${replace} keeps the same text in view`, async ({
    editor,
    page,
  }) => {
    const lines = Array.from(
      { length: 600 },
      (_, index) => `line ${index}${index < 100 ? ";" : ""}`,
    );
    await editor.search(lines.join("\n"), search);
    await editor.replaceField.fill(replace);
    await page.evaluate(() => (window.view.scrollDOM.scrollTop = 5000));
    const { text } = await topLine(page);
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    expect(await editor.text()).not.toContain(";");
    expect((await topLine(page)).text).toBe(text);
  });

test("a double click on Replace all, or a key held down, runs it once", async ({
  editor,
  page,
}) => {
  await editor.search("a", "a");
  await editor.replaceField.fill("aa");
  await editor.button("replaceAll").dblclick();
  expect(await editor.text()).toBe("aa");
  await editor.button("replaceAll").focus();
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  expect(await editor.text()).toBe("aaaa");
  await editor.replaceField.focus();
  for (const key of ["Control", "Alt", "Enter", "Enter", "Enter"]) await page.keyboard.down(key);
  expect(await editor.text()).toBe("aaaaaaaa");
});

test("turning on find in selection goes back too, if that leaves no match", async ({
  editor,
  page,
}) => {
  await editor.search("a cat\nb cat\nc zebra", "");
  await page.evaluate(() => window.view.dispatch({ selection: { anchor: 0, head: 12 } }));
  await page.keyboard.type("zeb");
  expect(await editor.selection()).toEqual([14, 17]);
  await page.keyboard.press("Alt+l");
  expect(await editor.selection()).toEqual([0, 12]);
});
