import { expect, expectAccessible, test } from "../support/fixtures.js";

test("the toggles have tooltips and shortcuts", async ({ editor, page }) => {
  await editor.search("a.c A.C abc a.cs", "a.c");
  await expect(editor.count).toHaveText("1 of 3");
  for (const [name, key, count] of [
    ["case", "C", 2],
    ["word", "W", 1],
    ["re", "R", 2],
  ]) {
    await expect(editor.button(name)).toHaveAttribute("title", new RegExp(`\\(Alt\\+${key}\\)`));
    await page.keyboard.press(`Alt+${key.toLowerCase()}`);
    await expect(editor.button(name)).toHaveAttribute("aria-pressed", "true");
    await expect(editor.count).toHaveText(`1 of ${count}`);
  }
  await expect(editor.field).toHaveValue("a.c");
});

test("the menu has the rarer options, and disables those that mean nothing", async ({
  editor,
  page,
}) => {
  await editor.search("résumé resume x² aaa", "resume");
  await editor.choose("ignoreAccents");
  await expect(editor.count).toHaveText("1 of 2");
  await expect(editor.button("re")).toBeDisabled();
  await editor.choose("ignoreAccents", false);
  await editor.field.fill("x2");
  await expect(editor.count).toHaveText("1 of 1");
  await editor.choose("normalize", false);
  await expect(editor.count).toHaveText("No results");
  await editor.field.fill("aa");
  await editor.choose("overlap");
  await expect(editor.count).toHaveText("1 of 2");
  await expect(editor.selected).toHaveText("aa");
  await editor.choose("overlap", false);
  await editor.button("re").click();
  await expect(page.locator("[name=ignoreAccents]")).toBeDisabled();
});

test("the replace row folds away, and stays so", async ({ editor, page }) => {
  await editor.search("a", "a");
  await editor.button("toggleReplace").click();
  await expect(editor.replaceField).toBeHidden();
  await page.keyboard.press("Escape");
  await editor.open();
  await expect(editor.button("toggleReplace")).toHaveAttribute("aria-expanded", "false");
});

test("takes several lines that arrive with no key press", async ({ editor, page }) => {
  await editor.search("x\none\ntwo", "");
  await page.keyboard.insertText("one\r\ntwo");
  expect(await editor.selection()).toEqual([2, 9]);
  await expect(editor.field).toHaveAttribute("rows", "2");
});

test("the arrow keys walk the history, and come back to the draft", async ({ editor, page }) => {
  await editor.search("one two", "one");
  await page.keyboard.press("Enter");
  await editor.field.fill("two");
  await page.keyboard.press("Escape");
  await editor.open();
  await editor.field.fill("dra");
  for (const [key, text] of [
    ["Up", "two"],
    ["Up", "one"],
    ["Up", "one"],
    ["Down", "two"],
    ["Down", "dra"],
  ]) {
    await page.keyboard.press(`Arrow${key}`);
    await expect(editor.field).toHaveValue(text);
  }
});

test("typing jumps to the nearest match, and a host's query does not", async ({ editor, page }) => {
  await editor.search("ab .. ab .. ax", "ax", { selection: [4, 4] });
  expect(await editor.selection()).toEqual([12, 14]);
  await page.keyboard.press("Backspace");
  expect(await editor.selection()).toEqual([6, 7]);
  await page.evaluate(() => window.setQuery({ search: "x" }));
  expect(await editor.selection()).toEqual([6, 7]);
  await expect(editor.field).toHaveValue("x");
  await expect(editor.count).toHaveText("1 match");
});

test("Enter and Escape do nothing during composition", async ({ editor, page }) => {
  await editor.search("に に", "");
  const client = await page.context().newCDPSession(page);
  await client.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
  await expect(editor.count).toHaveText("1 of 2");
  for (const key of ["Enter", "Escape"])
    await client.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key });
  expect(await editor.selection()).toEqual([0, 1]);
  await client.send("Input.insertText", { text: "に" });
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText("2 of 2");
});

for (const config of [{}, { regexp: true }, { literal: true }]) {
  for (const opener of ["the key", "the stock command", "the key again"]) {
    test(`${opener} finds the very selection with ${JSON.stringify(config)}`, async ({
      editor,
      page,
    }) => {
      const text = "C:\\new\\\\(a.b)[0]\\\n$x\\";
      await editor.mount({ doc: `${text} and ${text}`, config });
      if (opener === "the key again") await editor.open();
      await page.evaluate(
        (head) => window.view.dispatch({ selection: { anchor: 0, head } }),
        text.length,
      );
      if (opener === "the stock command")
        await page.evaluate(() => window.stock.openSearchPanel(window.view));
      else await editor.open();
      await expect(editor.count).toHaveText("1 of 2");
      await expect(editor.field).toBeFocused();
    });
  }
}

test("all of it can be reached by keyboard, and has a name", async ({ editor, page }) => {
  await editor.search("a a", "a", { selection: [0, 3] });
  await expectAccessible(page);
  await page.keyboard.press("Shift+Tab");
  const reached = [];
  for (let stop = 0; stop < 16; stop++) {
    reached.push(await page.evaluate(() => document.activeElement.name));
    await page.keyboard.press("Tab");
  }
  expect(reached.join(" ")).toBe(
    "toggleReplace search replace case word re prev next within options results statistics close preserveCase replaceNext replaceAll",
  );
  await editor.button("options").press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await expect(page.getByLabel("Ignore accents")).toBeChecked();
  await page.keyboard.press("Escape");
  await expect(editor.button("options")).toBeFocused();
});

test("counts, misses and matches are announced", async ({ editor, page }) => {
  await editor.search("one\nthe two", "two");
  await expect(editor.bar.getByRole("status")).toHaveText("1 of 1");
  await page.keyboard.press("Enter");
  await expect(page.locator(".cm-announced")).toHaveText("current match. the two on line 2.");
  await page.keyboard.type("x");
  await expect(editor.bar.getByRole("status")).toHaveText("No results");
});

test("keeps to two rows down to 360 px, and what does not fit is in the menu", async ({
  editor,
  page,
}) => {
  await editor.search("Cat cat", "cat");
  const { height } = await editor.bar.boundingBox();
  const buttons = await editor.bar.locator("button").count();
  for (const width of [620, 560, 500, 440, 400, 360]) {
    await page.setViewportSize({ width: width + 16, height: 700 });
    await expect
      .poll(async () => (await editor.field.locator("..").boundingBox()).width)
      .toBeGreaterThan(90);
    expect((await editor.bar.boundingBox()).height).toBe(height);
    expect(await editor.bar.evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);
    await expect(editor.bar.locator("button")).toHaveCount(buttons);
  }
  await expect(editor.button("case")).toBeHidden();
  await expect(editor.field).toBeFocused();
  await editor.button("options").click();
  await editor.button("case").click();
  await expect(editor.count).toHaveText("1 of 1");
  await expect(editor.button("options")).toHaveClass(/changed/);
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 900, height: 700 });
  await expect(editor.button("case")).toBeVisible();
  await expect(editor.button("options")).not.toHaveClass(/changed/);
});

test("fits an editor 360 px wide, with its menu", async ({ editor, page }) => {
  await page.setViewportSize({ width: 376, height: 700 });
  await editor.search("a".repeat(2_000_000), "a");
  await expect(editor.count).toHaveText("1 of 2,000,000");
  await editor.button("options").click();
  const boxes = await editor.bar
    .locator("button, textarea, .cm-search-count, .cm-search-menu")
    .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().toJSON()));
  expect(Math.min(...boxes.map((box) => box.left))).toBeGreaterThanOrEqual(0);
  expect(Math.max(...boxes.map((box) => box.right))).toBeLessThanOrEqual(376);
  expect((await editor.field.boundingBox()).width).toBeGreaterThan(150);
});

test("markup in the document and the query stays text", async ({ editor, page }) => {
  const markup = '<img src="data:," id="injected">';
  await editor.search(markup, markup, { config: { statistics: true } });
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(page.locator(".cm-search-stairs").first()).toContainText("<img");
  await expect(editor.selected).toHaveText(markup);
  await expect(page.locator("#injected")).toHaveCount(0);
});

for (const opener of ["the key", "the stock command"]) {
  test(`${opener} on an open bar outside the editor escapes the selection, and keeps the replacement`, async ({
    editor,
    page,
  }) => {
    await page.evaluate(() => {
      const bottomContainer = document.body.appendChild(document.createElement("div"));
      const view = window.mount({
        doc: "a.b axb",
        extensions: window.cm.panels({ bottomContainer }),
      });
      window.stock.openSearchPanel(view);
      window.setQuery({ search: "x", regexp: true, replace: "KEEP" });
      view.dispatch({ selection: { anchor: 0, head: 3 } });
      view.focus();
    });
    if (opener === "the key") await editor.open();
    else await page.evaluate(() => window.stock.openSearchPanel(window.view));
    await expect(editor.field).toHaveValue("a\\.b");
    await expect(editor.replaceField).toHaveValue("KEEP");
  });
}

test("a query that is longer than the field stays on one line", async ({ editor }) => {
  await editor.search("a", "a");
  for (const field of [editor.field, editor.replaceField]) {
    await field.fill("several words ".repeat(30) + "z".repeat(300));
    expect(await field.evaluate((input) => input.scrollHeight - input.clientHeight)).toBe(0);
  }
});
