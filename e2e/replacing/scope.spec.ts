// Replacing keeps to what the bar shows: its selection, its query and its options.
import { expect, test } from "../support/fixtures.js";
import { filesOf, mountHost } from "../support/host-kinds.js";

/** Searches the first two lines. */
async function searchTwoLines(editor, kind, doc, search, replace) {
  const { page } = editor;
  await mountHost(page, kind, [doc]);
  await editor.open();
  await page.evaluate(() => window.view.focus());
  for (const key of ["Shift+ArrowDown", "Shift+ArrowDown"]) await page.keyboard.press(key);
  await editor.button("within").click();
  await editor.button("re").click();
  await editor.field.fill(search);
  await editor.replaceField.fill(replace);
}

test("two whole lines have two starts, however often they are replaced", async ({
  editor,
  page,
}) => {
  await searchTwoLines(editor, "plain", "a\nb\nc", "^", "# ");
  for (const expected of ["# a\n# b\nc", "# # a\n# # b\nc"]) {
    await expect(editor.count).toContainText("2");
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    expect(await editor.text()).toBe(expected);
  }
});

test("a controlled wrapper's new value keeps the selection's text, or else the bar says it is lost", async ({
  editor,
  page,
}) => {
  await searchTwoLines(editor, "wrapper", "a cat\na cat\na cat", "cat", "dog");
  await page.evaluate(() => window.setValue("a cat\na cat\na cat\na cat"));
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("a dog\na dog\na cat\na cat");
  await page.evaluate(() => window.setValue("cat, cat"));
  await expect(editor.bar).toContainText("The selection to search in was lost");
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("cat, cat");
  await editor.button("within").click();
  await expect(editor.bar).not.toContainText("lost");
  await expect(editor.count).toContainText("2");
  await expect(editor.button("within")).toBeDisabled();
});

test("beside the VS Code keymap, its keys act on what the bar shows", async ({ editor, page }) => {
  const doc = "cat\n".repeat(4);
  await searchTwoLines(editor, "vscode", doc, "(?i)CAT", "dog");
  await editor.button("toggleReplace").click();
  await editor.field.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe(doc);
  await expect(editor.replaceField).toBeVisible();
  await page.keyboard.press("Alt+Enter");
  await expect(page.locator(".cm-content")).toBeFocused();
  expect(await page.evaluate(() => window.view.state.selection.ranges.length)).toBe(2);
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("dog\ndog\ncat\ncat\n");
});

test("so does any key that calls a stock command, but not a program, nor a key with the bar closed", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, stock } = window;
    const keys = cm.keymap.of([
      { key: "F6", run: stock.findNext, shift: stock.findPrevious },
      { key: "F7", run: (view) => stock.replaceNext(view) },
      { key: "Ctrl-k r", run: (view) => stock.replaceAll(view) },
    ]);
    window.mount({ doc: "é e é e é", extensions: keys });
    stock.openSearchPanel(window.view);
    window.setQuery(
      { search: "e", replace: "e!" },
      { ignoreAccents: true, within: [{ from: 0, to: 5 }] },
    );
    window.view.focus();
  });
  await page.keyboard.press("Shift+F6");
  expect(await editor.selection()).toEqual([4, 5]);
  await page.keyboard.press("F6");
  await page.keyboard.press("F7");
  expect(await editor.text()).toBe("e! e é e é");
  for (const key of ["Control+k", "r"]) await page.keyboard.press(key);
  expect(await editor.text()).toBe("e!! e! e! e é");
  const atOnce = await page.evaluate(() => {
    window.setQuery({ search: "e", replace: "o" });
    window.stock.replaceAll(window.view);
    return `${window.view.state.doc}`;
  });
  expect(atOnce).toBe("o!! o! o! o é");
  await page.evaluate(() => window.setQuery({ search: "o", replace: "u" }));
  for (const key of ["Escape", "Control+k", "r"]) await page.keyboard.press(key);
  expect(await editor.text()).toBe("u!! u! u! u é");
});

test("a tab that comes back with its old bar takes the group's query", async ({ editor, page }) => {
  await mountHost(page, "tabs", ["cat dog", "dog cat 2"]);
  await editor.open();
  await page.keyboard.type("cat\n");
  await expect(editor.count).toHaveText("2 of 2");
  await editor.field.fill("dog");
  await editor.replaceField.fill("hen");
  await editor.field.press("Enter");
  await expect.poll(() => page.evaluate(() => window.shown)).toBe(0);
  await expect(editor.field).toHaveValue("dog");
  await expect(editor.replaceField).toHaveValue("hen");
  await editor.button("replaceAll").click();
  expect(await filesOf(page)).toEqual(["cat hen", "hen cat 2"]);
});

test("a key is caught with vim's query, and in a listener that the window had first", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, stock } = window;
    addEventListener("keydown", ({ key }) => key === "F7" && stock.replaceAll(window.view), true);
    window.mount({
      doc: "cat cat",
      extensions: cm.vim(),
      config: { options: { within: [{ from: 0, to: 3 }] } },
    });
    stock.openSearchPanel(window.view);
    window.view.focus();
  });
  await page.keyboard.type("/cat\n");
  await expect(editor.field).toHaveValue("cat");
  await editor.field.press("F7");
  expect(await editor.text()).toBe(" cat");
});

test("another editor's bar does not make a stock key throw on a pattern that it cannot run", async ({
  editor,
  page,
}) => {
  await editor.search("a", "a");
  await page.evaluate(() => {
    window.mount({
      doc: "cat",
      extensions: window.cm.keymap.of([{ key: "F6", run: window.stock.replaceAll }]),
    });
    window.setQuery({ search: "(?i)cat", regexp: true });
    window.view.focus();
  });
  await page.keyboard.press("F6");
  expect(await editor.text()).toBe("cat");
});
