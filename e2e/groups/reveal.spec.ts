// Steps into editors that do not show, and keeping a group's search to one editor.
import { expect, test } from "../support/fixtures.js";
import { cells, mountGroup, searchGroup, selected, settled, texts } from "../support/group.js";

test("a step opens the closed details around its editor", async ({ editor, page }) => {
  await searchGroup(editor, cells(2));
  await page.evaluate(() => {
    const details = document.querySelector("main").appendChild(document.createElement("details"));
    details.append(window.views[1].dom);
  });
  await page.keyboard.press("Enter");
  await expect(page.locator("details .cm-searchMatch-selected")).toBeInViewport();
});

test("the bar says so when a step lands in an editor that stays hidden", async ({
  editor,
  page,
}) => {
  await searchGroup(editor, cells(2));
  await page.evaluate(() => window.views[1].dom.remove());
  await page.keyboard.press("Enter");
  await expect(editor.bar).toContainText("in an editor that is hidden");
  await page.keyboard.press("Enter");
  await expect(editor.bar).not.toContainText("hidden");
});

test("reveal is awaited only where a step lands, and cannot send the next key to the text", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.revealed = [];
    window.reveal = async (view) => {
      window.revealed.push(window.views.indexOf(view));
      await new Promise((resolve) => setTimeout(resolve, 20));
      document.querySelector("main").append(...(view.dom.isConnected ? [] : [view.dom]));
      view.dispatch({ selection: { anchor: 0 } });
      view.focus();
      await new Promise((resolve) => setTimeout(resolve, 50));
    };
  });
  await mountGroup(page, ["none", "none", "a cat"]);
  await page.evaluate(() => window.views[2].dom.remove());
  await editor.open();
  await page.keyboard.type("cat", { delay: 45 });
  expect(await selected(page)).toEqual([[2, 2]]);
  await expect(editor.selected).toBeInViewport();
  await expect(editor.field).toBeFocused();
  expect(await texts(page)).toEqual(["none", "none", "a cat"]);
  expect(new Set(await page.evaluate(() => window.revealed))).toEqual(new Set([2]));
});

test("this editor only holds for the count and replace all, goes with the bar, and ends with it", async ({
  editor,
  page,
}) => {
  await searchGroup(editor, ["cat", "cat cat", "cat"]);
  await page.evaluate(() => void window.group.add({ label: "", text: "cat", open() {} }));
  await editor.choose("oneEditor");
  await expect(editor.count).toHaveText("1 of 1");
  await expect(editor.button("options")).toHaveClass(/cm-search-changed/);
  await page.getByLabel("Cell 2").press("ControlOrMeta+f");
  await expect(editor.count).toHaveText("2 matches");
  await expect(editor.button("within")).toHaveAttribute("aria-pressed", "false");
  await editor.replaceField.fill("dog");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(["cat", "dog dog", "cat"]);
  await page.keyboard.press("Escape");
  await editor.open();
  expect((await settled(page)).count).toBe(3);
});
