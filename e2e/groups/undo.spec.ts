// Undo in a group's bar, where hosts make the changes.
import { expect, test } from "../support/fixtures.js";
import { mountGroup, settled, texts } from "../support/group.js";

/** An editor with "a", and a file whose host takes a moment between reading it and writing it. */
async function replaceTwice(editor) {
  const { page } = editor;
  await mountGroup(page, ["a", "a"]);
  await page.evaluate(() => {
    window.file = window.cm.Text.of(["a"]);
    window.handle = window.group.add({
      label: "notes.txt",
      text: window.file,
      open() {},
      async apply(changes) {
        const read = window.file;
        await new Promise((resolve) => setTimeout(resolve, 60));
        if (window.isOffline) throw new Error("Offline");
        window.file = changes.apply(read);
      },
    });
  });
  await editor.open();
  await page.keyboard.type("a");
  await editor.replaceField.fill("ab");
  for (const key of ["Enter", "Enter"]) await page.keyboard.press(`ControlOrMeta+Alt+${key}`);
  expect(await all(page)).toEqual(["abb", "abb", "abb"]);
}

const all = async (page) => [...(await texts(page)), await page.evaluate(() => `${window.file}`)];

test("each undo and redo waits for the host's `apply`", async ({ editor, page }) => {
  await replaceTwice(editor);
  for (const key of "zz") await page.keyboard.press(`ControlOrMeta+${key}`);
  expect(await all(page)).toEqual(["a", "a", "a"]);
  for (const key of "yyz") await page.keyboard.press(`ControlOrMeta+${key}`);
  expect(await all(page)).toEqual(["ab", "ab", "ab"]);
  await expect(editor.bar).not.toContainText("Left out");
});

test("an undo names the members that it leaves out, and why", async ({
  editor,
  page,
  problems,
}) => {
  await replaceTwice(editor);
  await page.evaluate(() => {
    window.views[1].dispatch({ changes: { from: 3, insert: "!" } });
    window.isOffline = true;
  });
  await page.keyboard.press("ControlOrMeta+z");
  expect(await all(page)).toEqual(["ab", "abb!", "abb"]);
  await expect(editor.bar).toContainText(
    "Left out Cell 2, where the text has been edited since. Left out notes.txt, which could not be changed.",
  );
  expect(problems.splice(0)).toEqual([expect.stringContaining("Offline")]);
});

test("it says so too when every member has been edited", async ({ editor, page }) => {
  await replaceTwice(editor);
  await page.evaluate(() => {
    for (const view of window.views) view.dispatch({ changes: { from: 3, insert: "!" } });
    window.handle.setText("other");
  });
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor.bar).toContainText("Left out Cell 1, Cell 2, notes.txt, where");
  await expect(editor.replaceField).toHaveValue("ab");
});

test("an editor that loses the extension with the list open is freed", async ({ editor, page }) => {
  await mountGroup(page, ["cat", "cat"], { config: { results: true } });
  await editor.open();
  await page.keyboard.type("cat\n");
  await expect(page.locator("[data-line]")).toHaveCount(2);
  await page.evaluate(() => window.view.dispatch({ effects: window.slot.reconfigure([]) }));
  await settled(page);
  await page.evaluate(() => {
    window.gone = new WeakRef(window.views.shift());
    window.view.destroy();
    [window.view] = window.views;
  });
  // The browser holds on to the field that it last typed into, and so to that field's editor.
  await editor.open();
  await page.keyboard.type("c");
  const isFreed = async () => {
    await page.requestGC();
    return page.evaluate(() => window.gone.deref() === undefined);
  };
  await expect.poll(isFreed).toBe(true);
});

test("a member that has become read-only does not hold up the undo of earlier steps", async ({
  editor,
  page,
}) => {
  await replaceTwice(editor);
  await page.evaluate(() => {
    const { StateEffect, EditorState, Prec } = window.cm;
    window.views[1].dispatch({
      effects: StateEffect.appendConfig.of(Prec.high(EditorState.readOnly.of(true))),
    });
  });
  for (const key of "zz") await page.keyboard.press(`ControlOrMeta+${key}`);
  expect(await all(page)).toEqual(["a", "abb", "a"]);
});
