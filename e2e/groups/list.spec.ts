import { expect, test } from "../support/fixtures.js";
import { cells, searchGroup } from "../support/group.js";

const WITH_LIST = { top: true, results: true };
const headings = (page) => page.locator(".cm-search-heading b");
const listOf = (page) => page.locator(".cm-search-rows");

test("the list and the counter follow an editor that is moved or renamed", async ({
  editor,
  page,
}) => {
  await searchGroup(editor, cells(3), WITH_LIST);
  await expect(headings(page)).toHaveText(["Cell 1", "Cell 2", "Cell 3"]);
  await page.evaluate(() => window.views[0].dom.before(window.views[2].dom));
  await expect(editor.count).toHaveText("2 of 3");
  await expect(headings(page)).toHaveText(["Cell 3", "Cell 1", "Cell 2"]);
  await page.evaluate(() => {
    const { cm, views } = window;
    const name = cm.Prec.highest(cm.EditorView.contentAttributes.of({ "aria-label": "Renamed" }));
    views[1].dispatch({ effects: cm.StateEffect.appendConfig.of(name) });
  });
  await expect(headings(page)).toHaveText(["Cell 3", "Cell 1", "Renamed"]);
});

test("the list keeps its place when its own editor is moved", async ({ editor, page }) => {
  await searchGroup(editor, ["cat", "cat", "cat\n".repeat(500)], WITH_LIST);
  await expect(page.locator(".cm-search-summary")).toHaveText("502 lines");
  await listOf(page).evaluate((box) => (box.scrollTop = 5000));
  await expect(page.locator('[data-line="248"]')).toBeInViewport();
  await page.evaluate(() => window.views[1].dom.after(window.views[0].dom));
  await listOf(page).hover();
  await page.mouse.wheel(0, 400);
  await expect(page.locator('[data-line="268"]')).toBeInViewport();
});

test("the list's filter goes with the bar", async ({ editor, page }) => {
  await searchGroup(editor, cells(3), WITH_LIST);
  await page.getByLabel("Lines to list").selectOption("Without a match");
  await page.getByLabel("Cell 3").press("ControlOrMeta+f");
  await expect(page.locator(".cm-editor").last().locator(".cm-search-summary")).toHaveText(
    "9 lines",
  );
});

test("going up to an editor's first line shows its heading", async ({ editor, page }) => {
  await searchGroup(editor, cells(10, 0), WITH_LIST);
  await expect(page.locator(".cm-search-summary")).toHaveText("10 lines");
  await listOf(page).press("End");
  for (let number = 10; number > 1; number--) {
    await expect(editor.count).toHaveText(`${number} of 10`);
    await page.keyboard.press("ArrowUp");
  }
  await expect(headings(page).getByText("Cell 1", { exact: true })).toBeInViewport({ ratio: 0.9 });
});
