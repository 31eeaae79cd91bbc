import { expect, expectAccessible, test } from "../support/fixtures.js";

const config = { regexp: true };
const offerOf = (editor) => editor.button("useUnicodeWords");

test("a construct that is refused is named in the bar, and replace all leaves the text", async ({
  editor,
  page,
}) => {
  await editor.search("key=k", "key=\\K\\w", { config });
  await expect(page.getByRole("alert")).toHaveText(
    "The match reset \\K at character 5 is not supported. Put what comes before it in a lookbehind, (?<=…).",
  );
  await page.keyboard.press("ControlOrMeta+Alt+Enter");
  expect(await editor.text()).toBe("key=k");
});

test("the side panel shows what a pattern became, as text", async ({ editor, page }) => {
  await editor.search("<b> 42", "(?s)<b>\\h[[:digit:]]+", {
    config: { ...config, statistics: true },
  });
  const translation = page.locator(".cm-search-translation");
  await expect(translation).toHaveText("/<b>[\\t\\p{Zs}][0-9]+/gimsu");
  await expectAccessible(page);
  await editor.field.fill("<b>/?");
  await expect(editor.stats).toContainText("It looks first for <");
  await expect(editor.count).toHaveText("1 of 1");
  await expect(translation).toHaveCount(0);
});

test("modifiers work in a pattern from another dialect, and beside its flags", async ({
  editor,
}) => {
  await editor.search("a\nb A\nb a b", "(?s)(?-i:a).b\\h?(?-s:.)", { config });
  expect(await editor.ranges()).toEqual([[0, 5]]);
});

test("Unicode words are offered with their count, and one click turns them on", async ({
  editor,
  page,
}) => {
  await editor.search("für Tür r", "\\br\\b", { config });
  await expect(editor.count).toHaveText("1 of 3");
  await expect(offerOf(editor)).toHaveText("Use Unicode words to find 1 match");
  await expectAccessible(page);
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "r " } }));
  await expect(offerOf(editor)).toHaveText("Use Unicode words to find 2 matches");
  await offerOf(editor).click();
  await expect(editor.count).toHaveText(/ of 2$/);
  await expect(offerOf(editor)).toHaveCount(0);
  await expect(editor.field).toBeFocused();
  await expect(editor.button("options")).toHaveClass(/cm-search-changed/);
  await editor.choose("unicodeWords", false);
  await expect(offerOf(editor)).toBeVisible();
  // The matches are now the same either way.
  await page.evaluate(() => window.view.dispatch({ changes: { from: 2, to: 9, insert: "кот" } }));
  await expect(offerOf(editor)).toHaveCount(0);
});

test("the menu has Unicode words for a regular expression only", async ({ editor, page }) => {
  await editor.search("кот", "\\bкот\\b");
  await expect(page.locator("[name=unicodeWords]")).toBeDisabled();
  await editor.button("re").click();
  await editor.choose("unicodeWords");
  await expect(editor.count).toHaveText("1 of 1");
});

test("a pattern that runs away only under Unicode words keeps its results, and is not tried again", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: `${"ж".repeat(60)}! aa=`, config: { ...config, regexpTimeout: 500 } });
  await page.evaluate(() => {
    window.checks = 0;
    window.beforePost(({ name }) => {
      if (name !== "compare") return;
      if (++window.checks === 1) setTimeout(() => window.ours.replaceAll(window.view), 100);
    });
    window.stock.openSearchPanel(window.view);
    window.setQuery({ search: "(\\w+)+\\1=", regexp: true, replace: "bb=" });
  });
  await expect(page.locator(".cm-line")).toHaveText(/! bb=$/);
  expect(await editor.settled()).toMatchObject({ status: "done", count: 1 });
  const checks = await page.evaluate(() => window.checks);
  await page.waitForTimeout(1000);
  expect(await page.evaluate(() => window.checks)).toBe(checks);
});

for (const [replacement, isOffered, result] of [
  ["${1}0", true, "50"],
  ["\\g<n>", true, "5"],
  ["${n}!", true, "5!"],
  ["`${other}`", false, "`${other}`"],
]) {
  test(`extended replacements are ${isOffered ? "" : "not "}offered for ${replacement}`, async ({
    editor,
  }) => {
    await editor.search("5", "(?P<n>\\d)", { config });
    await editor.replaceField.fill(replacement);
    await expect(editor.bar.locator(".cm-search-preview ins")).toHaveText(replacement);
    await expect(editor.button("extend")).toBeVisible({ visible: isOffered });
    if (isOffered) await editor.button("extend").click();
    await editor.button("replaceAll").click();
    expect(await editor.text()).toBe(result);
  });
}
