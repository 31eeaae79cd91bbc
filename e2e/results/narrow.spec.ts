// The list in a small editor.
import { expect, expectAccessible, test } from "../support/fixtures.js";

const DOC = "a cat\nhay\n".repeat(1234);

for (const hasTouch of [false, true])
  test.describe(hasTouch ? "by touch" : "with a mouse", () => {
    test.use({ hasTouch });

    test("the toolbar is one row with every control, down to 360 px", async ({ editor, page }) => {
      await editor.search(DOC, "cat", { config: { results: true } });
      await expect(page.locator(".cm-search-summary")).toHaveText("1,234 lines");
      await page.evaluate((from) => {
        window.view.dispatch({ changes: { from, insert: "cat\n" } });
      }, DOC.length);
      await expect(editor.button("follow")).toBeVisible();
      const toolbar = page.locator(".cm-search-toolbar");
      const size = hasTouch ? 44 : 26;
      for (const width of [960, 800, 680, 600, 500, 430, 390, 360]) {
        await page.setViewportSize({ width, height: 720 });
        const whole = await toolbar.boundingBox();
        expect(whole.height, `at ${width} px`).toBeLessThanOrEqual(size + 8);
        const boxes = await toolbar
          .locator("select, button")
          .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
        expect(boxes).toHaveLength(7);
        for (const [index, box] of boxes.entries()) {
          expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(size);
          expect(box.right).toBeLessThanOrEqual(boxes[index + 1]?.left ?? whole.x + whole.width);
        }
      }
      await page.getByLabel("Lines of context").press("ArrowDown");
      await expect(page.locator(".cm-search-summary")).toHaveText("2,469 lines");
      await expectAccessible(page);
    });
  });

test("an editor of 500 × 280 keeps four lines beside the bar and the list", async ({
  editor,
  page,
}) => {
  await page.setViewportSize({ width: 500, height: 720 });
  await editor.mount({ doc: DOC });
  await page.evaluate(() => (window.view.dom.style.height = "280px"));
  await editor.open();
  await page.keyboard.type("cat");
  await page.keyboard.press("ControlOrMeta+Alt+o");
  await expect(page.locator(".cm-search-summary")).toHaveText("1,234 lines");
  await expect(page.locator('[data-line="3"]')).toBeInViewport({ ratio: 1 });
  const lines = () =>
    page.evaluate(() => {
      const { scrollDOM, documentPadding, defaultLineHeight } = window.view;
      return (scrollDOM.clientHeight - documentPadding.top) / defaultLineHeight;
    });
  await expect.poll(lines).toBeGreaterThanOrEqual(4);
});
