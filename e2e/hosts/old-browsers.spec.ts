// The fallbacks for what the oldest supported browsers lack. Each test takes one feature away.
import { Editor, expect, test } from "../support/fixtures.js";

/** Opens the harness with some CSS in its scripts turned into CSS that no browser knows. */
async function withUnknownCss(page, known, unknown) {
  await page.route("**/*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll(known, unknown) });
  });
  await page.goto("/e2e/harness/");
  return new Editor(page);
}

function removePopovers() {
  for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"])
    Reflect.deleteProperty(HTMLElement.prototype, name);
  Reflect.deleteProperty(HTMLButtonElement.prototype, "popoverTargetElement");
}

for (const top of [true, false]) {
  test(`without popovers, the menu of a bar at the ${top ? "top" : "bottom"} opens in place and closes`, async ({
    editor,
    page,
  }) => {
    const [menu, opener] = [page.locator(".cm-search-menu"), editor.button("options")];
    await editor.search("résumé resume", "resume", { config: { top } });
    await opener.click();
    await expect(editor.button("select")).toBeVisible();
    const nativeBox = await menu.boundingBox();
    await page.reload();
    await page.evaluate(removePopovers);
    await editor.search("résumé resume", "resume", { config: { top } });
    await expect(menu).toBeHidden();
    await opener.click();
    await expect(opener).toHaveAttribute("aria-expanded", "true");
    for (const [side, value] of Object.entries(await menu.boundingBox()))
      expect(Math.abs(value - nativeBox[side]), side).toBeLessThanOrEqual(1);
    await menu.locator("[name=ignoreAccents]").check();
    await expect(editor.count).toHaveText("1 of 2");
    await expect(menu).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(menu).toBeHidden();
    await expect(opener).toBeFocused();
    for (const closer of [opener, page.locator("h1")]) {
      await opener.click();
      await expect(menu).toBeVisible();
      await closer.click({ position: { x: 4, y: 4 } });
      await expect(menu).toBeHidden();
    }
  });
}

test("without :has(), the focused field and a disabled choice still look it", async ({ page }) => {
  const editor = await withUnknownCss(page, ":has(", ":unknown(");
  await editor.search("cat", "cat");
  const box = editor.field.locator("..");
  await expect(box).not.toHaveCSS("box-shadow", "none");
  await editor.replaceField.focus();
  await expect(box).toHaveCSS("box-shadow", "none");
  await editor.button("re").click();
  await expect(page.locator("[name=maxErrors]")).toHaveCSS("opacity", "0.45");
});

for (const [kind, options, label] of [
  ["term", { anyTerm: true }, '"1"'],
  ["near", { maxErrors: 1 }, '"~1"'],
]) {
  test(`without alternative text for content, a ${kind} match has its label`, async ({ page }) => {
    const editor = await withUnknownCss(page, / \/ \\?"\\?"/g, " !unknown");
    await editor.search("color", "");
    const search = kind === "term" ? "color" : "colour";
    await page.evaluate((query) => window.setQuery(...query), [{ search }, options]);
    const mark = page.locator(`.cm-searchMatch-${kind}`);
    expect(await mark.evaluate((it) => getComputedStyle(it, "::after").content)).toBe(label);
  });
}
