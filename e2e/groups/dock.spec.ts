// A group's bar, once its editor has scrolled away.
import { expect, test } from "../support/fixtures.js";
import { cells, searchGroup } from "../support/group.js";

/** In the window, with nothing on top of it. */
function expectInSight(locator) {
  const isHit = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const hit = document.elementFromPoint(x + width / 2, y + height / 2);
    return element.contains(hit) || Boolean(hit?.matches(".cm-line") && hit.contains(element));
  };
  return expect.poll(() => locator.evaluate(isHit)).toBe(true);
}

for (const [top, width] of [
  [true, 390],
  [false, 1280],
]) {
  test(`no step leaves its match under the bar, with top: ${top} at ${width} px`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height: 720 });
    await searchGroup(editor, cells(6, 12), { top, results: true });
    await expect(page.locator(".cm-search-summary")).toHaveText("6 lines");
    for (const [key, numbers] of [
      ["Enter", [2, 3, 4, 5, 6, 1]],
      ["Shift+Enter", [6, 5, 4, 3, 2, 1]],
    ]) {
      for (const number of numbers) {
        await page.keyboard.press(key);
        await expect(editor.count).toHaveText(`${number} of 6`);
        await expectInSight(editor.selected);
        await expectInSight(editor.field);
      }
    }
  });
}

for (const style of [
  "transform: translateZ(0)",
  "contain: paint",
  "height: 500px; margin: 80px; overflow: auto; contain: strict",
]) {
  test(`the bar stays in sight inside ${style}`, async ({ editor, page }) => {
    await page.addStyleTag({ content: `main { ${style} }` });
    await searchGroup(editor, cells(14, 12), { top: true });
    await page.keyboard.press("Shift+Enter");
    await expect(editor.count).toHaveText("14 of 14");
    await expectInSight(editor.selected);
    await expectInSight(editor.field);
  });
}

test("the bar and the list change sides together, and stay in sight", async ({ editor, page }) => {
  await searchGroup(editor, cells(14, 12), { results: true });
  await page.keyboard.press("Shift+Enter");
  await expect(editor.count).toHaveText("14 of 14");
  await expectInSight(editor.selected);
  await page.evaluate(() => {
    const { ours, views, slot, group } = window;
    for (const view of views)
      view.dispatch({ effects: slot.reconfigure(ours.workerSearch({ top: true, group })) });
  });
  await expectInSight(page.locator(".cm-panels-top [name=search]"));
  await expectInSight(page.locator(".cm-panels-top .cm-search-rows"));
});

test("the bar takes no margin from the editors, which would hide their tooltips", async ({
  editor,
  page,
}) => {
  await searchGroup(editor, cells(14, 12), { top: true });
  await page.keyboard.press("Shift+Enter");
  await expect(editor.count).toHaveText("14 of 14");
  await expect(page.locator(".cm-panels-top")).toHaveCSS("position", "fixed");
  await page.evaluate(() => {
    const { cm, views } = window;
    const create = () => ({
      dom: Object.assign(document.createElement("div"), { textContent: "Hint" }),
    });
    views[13].dispatch({
      effects: cm.StateEffect.appendConfig.of(cm.showTooltip.of({ pos: 0, create })),
    });
  });
  await expect(page.getByText("Hint")).toBeInViewport();
});
