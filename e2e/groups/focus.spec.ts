// In a group the bar is in one editor, and the person may be in another.
import { expect, test } from "../support/fixtures.js";
import { cells, searchGroup, settled, texts } from "../support/group.js";

const WITH_LIST = { top: true, results: true };
const rowWith = (page, text) => page.locator(".cm-search-rows [data-line]", { hasText: text });

async function expectTypingToGive(page, expected) {
  await settled(page);
  await page.keyboard.type("dog");
  await expect.poll(async () => (await texts(page)).slice(0, expected.length)).toEqual(expected);
}

test("select all matches focuses the editor that has them", async ({ editor, page }) => {
  await searchGroup(editor, ["intro", "cat and cat"], { top: true });
  await page.keyboard.press("Alt+Enter");
  await expectTypingToGive(page, ["intro", "dog and dog"]);
});

test("closing the list leaves the focus at the match", async ({ editor, page }) => {
  await searchGroup(editor, cells(3, 0), WITH_LIST);
  await rowWith(page, "cat 3").click();
  await expect(editor.count).toHaveText("3 of 3");
  await page.keyboard.press("Escape");
  await expectTypingToGive(page, ["cat 1", "cat 2", "dog 3"]);
});

test("so does Enter, though the row has scrolled away", async ({ editor, page }) => {
  await searchGroup(editor, ["cat 1", "cat 2", "cat\n".repeat(100)], WITH_LIST);
  await rowWith(page, "cat 2").click();
  await expect(editor.count).toHaveText("2 of 102");
  await page.mouse.wheel(0, 800);
  await expect(rowWith(page, "cat 2")).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expectTypingToGive(page, ["cat 1", "dog 2"]);
});

test("the focus follows steps past a hidden editor", async ({ editor, page }) => {
  await searchGroup(editor, cells(3, 0), { top: true });
  await page.evaluate(() => {
    window.views[1].dom.style.setProperty("display", "none", "important");
    window.view.focus();
  });
  await page.keyboard.press("F3");
  await page.keyboard.press("F3");
  await expectTypingToGive(page, ["cat 1", "cat 2", "dog 3"]);
});

test("find in selection takes the latest selection, in any editor", async ({ editor, page }) => {
  await searchGroup(editor, ["cat\ncat", "cat\ncat\ncat", "cat"], { top: true });
  const select = (index, head) =>
    page.evaluate(
      ([at, to]) => window.views[at].dispatch({ selection: { anchor: 0, head: to } }),
      [index, head],
    );
  await select(2, 3);
  await expect(editor.button("within")).toBeEnabled();
  await page.evaluate(() => window.views.pop().destroy());
  await expect(editor.button("within")).toBeDisabled();
  await select(0, 7);
  await select(1, 7);
  await editor.button("within").click();
  await editor.replaceField.fill("dog");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(["cat\ncat", "dog\ndog\ncat"]);
  await page.keyboard.press("Escape");
  await expect
    .poll(() =>
      page.evaluate(() =>
        window.views.map(({ state }) => window.ours.getSearchOptions(state).within),
      ),
    )
    .toEqual([null, null]);
});

test("the keys that close the list and the bar work in every editor", async ({ editor, page }) => {
  await searchGroup(editor, cells(3), WITH_LIST);
  await expect(rowWith(page, "cat 1")).toBeVisible();
  await page.getByLabel("Cell 2").press("ControlOrMeta+Alt+o");
  await expect(page.locator(".cm-search-results")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Alt+o");
  await expect(page.locator(".cm-editor").first().locator(".cm-search-results")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(editor.bar).toHaveCount(0);
  await expect(page.getByLabel("Cell 2")).toBeFocused();
});
