import { expect, test } from "../support/fixtures.js";

test("undo in the bar takes back what was done last: a replacement, or typing", async ({
  editor,
  page,
}) => {
  await editor.search("cat cat", "cat");
  await editor.replaceField.pressSequentially("dog");
  for (const replace of [
    () => page.keyboard.press("ControlOrMeta+Alt+Enter"),
    () => editor.button("replaceAll").click(),
  ]) {
    await replace();
    await page.keyboard.press("ControlOrMeta+z");
    await expect(page.locator(".cm-content")).toHaveText("cat cat");
    await expect(editor.replaceField).toHaveValue("dog");
    await page.keyboard.press("ControlOrMeta+y");
    expect(await editor.text()).toBe("dog dog");
    await page.keyboard.press("ControlOrMeta+z");
  }
  await editor.button("replaceAll").click();
  await editor.settled();
  await editor.replaceField.pressSequentially("s");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor.replaceField).not.toHaveValue(/s/);
  expect(await editor.text()).toBe("dog dog");
});

/** "cat cat" is to become "dog dog". `window.act` does a thing in the bar, and says if the bar took the key. */
async function prepare(editor, page, inGroup) {
  await page.evaluate((isGrouped) => {
    const { cm, ours } = window;
    const listener = cm.EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) queueMicrotask(() => window.afterEdit.splice(0).forEach(window.act));
    });
    window.afterEdit = [];
    window.mount({
      doc: "cat cat",
      config: isGrouped ? { group: ours.createSearchGroup() } : {},
      extensions: [cm.basicSetup, listener],
    });
    const press = (key, keyCode, modifiers) => () =>
      !document.activeElement.dispatchEvent(
        new KeyboardEvent("keydown", {
          key,
          keyCode,
          ...modifiers,
          bubbles: true,
          cancelable: true,
        }),
      );
    const actions = {
      one: press("Enter", 13),
      all: press("Enter", 13, { ctrlKey: true, altKey: true }),
      next: press("F3", 114),
      undo: press("z", 90, { ctrlKey: true }),
      redo: press("y", 89, { ctrlKey: true }),
      close: press("Escape", 27),
      type: () =>
        window.view.dispatch({ changes: { from: 7, insert: "!" }, userEvent: "input.type" }),
    };
    window.act = (name) => actions[name]();
  }, inGroup);
  await editor.open();
  await page.keyboard.type("cat");
  await editor.replaceField.fill("dog");
  await expect(page.locator(".cm-search-offers")).toBeAttached();
  await editor.settled();
}

for (const inGroup of [false, true]) {
  const where = inGroup ? "in a group" : "in one editor";

  // The first keys come before the worker has answered, and the others as the text first changes.
  for (const [before, after, text] of [
    [["all", "undo"], [], "cat cat"],
    [["all", "undo", "redo"], [], "dog dog"],
    [["all", "undo"], ["redo"], "dog dog"],
    [["all", "undo", "all"], [], "dog dog"],
    [["all", "undo", "close"], [], "cat cat"],
    [["one", "one", "undo"], [], "dog cat"],
    [["one", "undo", "one"], [], "dog cat"],
    [["all", "undo"], ["type"], "dog dog!"],
  ]) {
    test(`${[...before, ...after].join(", ")} keep their order ${where}, with ${after.length} late`, async ({
      editor,
      page,
    }) => {
      await prepare(editor, page, inGroup);
      await page.evaluate(
        ([first, later]) => {
          window.afterEdit = later;
          first.forEach(window.act);
        },
        [before, after],
      );
      expect(await editor.text()).toBe(text);
    });
  }

  test(`undo is the field's while only a step is under way ${where}`, async ({ editor, page }) => {
    await prepare(editor, page, inGroup);
    expect(await page.evaluate(() => ["next", "undo"].map(window.act))).toEqual([true, false]);
  });
}
