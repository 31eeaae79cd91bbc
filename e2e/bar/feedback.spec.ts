// The bar says what it did, and why a control is blocked.
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, settled, texts } from "../support/group.js";

const toastIn = (page) => page.locator(".cm-search-toast");

async function expectSaid(page, text) {
  await expect(toastIn(page)).toHaveText(text);
  await expect(toastIn(page)).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".cm-announced", { hasText: text })).not.toHaveCount(0);
}

for (const [host, extensions] of [
  ["with", undefined],
  ["without", []],
])
  test(`Undo takes back each replacement in an editor ${host} a history`, async ({
    editor,
    page,
  }) => {
    await editor.search("a a a", "a", { extensions });
    const undo = editor.button("undo");
    await editor.type("\tb");
    await expect(undo).toBeHidden();
    await page.setViewportSize({ width: 376, height: 700 });
    await expect(editor.button("statistics")).toBeHidden();
    const box = await editor.button("replaceNext").boundingBox();
    await editor.button("replaceNext").click();
    await expect(undo).toBeVisible();
    expect(await editor.button("replaceNext").boundingBox()).toEqual(box);
    await editor.button("replaceAll").click();
    expect(await editor.text()).toBe("b b b");
    await undo.click();
    expect(await editor.text()).toBe("b a a");
    await expect(editor.bar).not.toContainText("replaced");
    await undo.click();
    expect(await editor.text()).toBe("a a a");
    await expect(undo).toBeHidden();
    await expect(editor.replaceField).toBeFocused();
  });

test("Undo goes once it would take back something else, but not for a collaborator's edit", async ({
  editor,
  page,
}) => {
  await editor.search("a a", "a");
  await editor.type("\tb\n");
  await expect(editor.button("undo")).toBeVisible();
  await page.evaluate(() => {
    const annotations = window.cm.Transaction.addToHistory.of(false);
    window.view.dispatch({ changes: { from: 3, insert: "!" }, annotations });
  });
  await editor.button("undo").click();
  expect(await editor.text()).toBe("a a!");
  await editor.button("replaceAll").click();
  await expect(editor.button("undo")).toBeVisible();
  await page.evaluate(() => window.view.dispatch({ changes: { from: 0, insert: "?" } }));
  await expect(editor.button("undo")).toBeHidden();
});

test("with no history, Undo says so once the text has changed in another way", async ({
  editor,
  page,
}) => {
  await editor.search("a", "a", { extensions: [] });
  await editor.type("\tb\n");
  await expect(editor.button("undo")).toBeVisible();
  await page.evaluate(() => {
    const annotations = window.cm.Transaction.addToHistory.of(false);
    window.view.dispatch({ changes: { from: 1, insert: "!" }, annotations });
  });
  await editor.button("undo").click();
  await expectSaid(page, "That can no longer be undone.");
  await expect(editor.button("undo")).toBeHidden();
});

test("Undo takes back a group's replace all", async ({ editor, page }) => {
  await mountGroup(page, ["-", "a a", "a"]);
  await editor.open();
  await editor.type("a\tb");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(["-", "b b", "b"]);
  await editor.button("undo").click();
  expect(await texts(page)).toEqual(["-", "a a", "a"]);
  await expect(editor.button("undo")).toBeHidden();
  await expect(editor.bar).not.toContainText("replaced");
});

for (const kind of ["an editor", "a group"])
  test(`going round and missing are shown and announced in ${kind}`, async ({ editor, page }) => {
    if (kind === "a group") await mountGroup(page, ["\n\n\na", "a"]);
    else await editor.mount({ doc: "a a" });
    const wait = () => (kind === "a group" ? settled(page) : editor.settled());
    await editor.open();
    await editor.type("a\n");
    await expect(editor.count).toHaveText("2 of 2");
    await expect(toastIn(page)).toHaveCount(0);
    const box = await editor.bar.boundingBox();
    await page.keyboard.press("Enter");
    await expectSaid(page, "Wrapped to the first match");
    expect(await editor.bar.boundingBox()).toEqual(box);
    await page.keyboard.press("Shift+Enter");
    await expectSaid(page, "Wrapped to the last match");
    await page.keyboard.press("Shift+Enter");
    await wait();
    expect(await toastIn(page).count()).toBe(0);
    await editor.type("z");
    await wait();
    expect(await toastIn(page).count()).toBe(0);
    await page.keyboard.press("Enter");
    await expectSaid(page, "No results");
    await expect(toastIn(page)).toHaveCount(0);
    await page.keyboard.press("Escape");
    await page.keyboard.press("F3");
    await expectSaid(page, "No results");
  });

test("replacing the last match is no miss", async ({ editor, page }) => {
  await editor.search("a", "a");
  await editor.type("\tb\n");
  expect(await editor.text()).toBe("b");
  expect(await toastIn(page).count()).toBe(0);
});

for (const count of [1000, 1001])
  test(`selecting ${count} matches ${count > 1000 ? "warns" : "does not warn"} that typing will be slow`, async ({
    editor,
    page,
  }) => {
    await editor.search("a\n".repeat(count), "a");
    await page.keyboard.press("Alt+Enter");
    await expect(page.locator(".cm-content")).toBeFocused();
    expect((await editor.bar.textContent()).includes("Typing will be slow")).toBe(count > 1000);
  });

test("a blocked control names what blocks it, and one click gets past that", async ({
  editor,
  page,
}) => {
  await editor.search("é e", "e", { config: { options: { ignoreAccents: true, spacing: "any" } } });
  const regexp = editor.button("re");
  await expect(regexp).toBeDisabled();
  await expect(regexp).toHaveAttribute("title", /Turns off “Ignore accents, Spacing”/);
  await regexp.click({ force: true });
  await expectSaid(page, "Turned off “Ignore accents, Spacing”.");
  await expect(regexp).toHaveAttribute("aria-pressed", "true");
  await expect(regexp).not.toHaveAttribute("title", /Turns/);
  await expect(editor.count).toHaveText("1 of 1");
  await editor.button("options").click();
  await expectAccessible(page);
  const row = page.locator(".cm-search-menuRow", { has: page.getByLabel("Ignore accents") });
  await expect(row).toContainText("Turns off “regexp”.");
  await row.click();
  await expect(regexp).toHaveAttribute("aria-pressed", "false");
  await expect(editor.count).toHaveText(/of 2$/);
  await page.locator("[name=unicodeWords]").click({ force: true });
  await expectSaid(page, "Turned on “regexp”. Turned off “Ignore accents”.");
  await expect(page.locator("[name=unicodeWords]")).toBeChecked();
});

test("the other controls that cannot act say why", async ({ editor, page }) => {
  await editor.search("abc", "xyz", { config: { options: { minFragment: 3 } } });
  await editor.button("within").click({ force: true });
  await expectSaid(page, "Select some text first.");
  await editor.button("toggleReplace").click({ force: true });
  await expectSaid(page, "Turned off “Find fragments”.");
  await expect(editor.replaceField).toBeVisible();
  await editor.button("options").click();
  await editor.button("goTo").click();
  await expectSaid(page, "No results");
  await page.evaluate(() => window.view.destroy());
  await editor.search("abc", "a", { readOnly: true });
  await editor.button("toggleReplace").click({ force: true });
  await expectSaid(page, "This editor is read-only.");
});

test("the menu closes when the focus leaves it", async ({ editor, page }) => {
  await editor.search("a", "a");
  const menu = page.locator(".cm-search-menu");
  await editor.button("options").click();
  await menu.getByText("Ignore typography").click();
  await expect(menu).toBeVisible();
  await menu.locator("input").last().press("Tab");
  await expect(menu).toBeHidden();
  await editor.button("options").click();
  await page.keyboard.press("ControlOrMeta+f");
  await expect(menu).toBeHidden();
  await expect(editor.field).toBeFocused();
});
