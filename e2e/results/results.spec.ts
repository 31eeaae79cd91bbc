import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "../support/fixtures.js";

const config = { results: true };
const DOC = "one cat\ntwo\nthree cat cat\nfour\nfive\nsix cat";
const rowsOf = (page) => page.locator(".cm-search-results [data-line]");
const row = (page, line) => page.locator(`.cm-search-results [data-line="${line}"]`);
const numbers = (page) => () =>
  rowsOf(page).evaluateAll((rows) => rows.map(({ dataset }) => Number(dataset.line)));
const current = (page) => page.locator(".cm-search-results [aria-selected=true]");

test("it loads when first opened, by its button or by key, and lists the lines with their matches", async ({
  editor,
  page,
}) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await editor.search(DOC, "cat");
  expect(loaded.join()).not.toMatch(/results/);
  await editor.button("results").click();
  await expect(rowsOf(page)).toHaveText(["1 one cat", "3 three cat cat", "6 six cat"]);
  expect(loaded.join()).toMatch(/results/);
  await expect(row(page, 3).locator("mark")).toHaveText(["cat", "cat"]);
  await expect(page.locator(".cm-search-summary")).toHaveText("3 lines");
  await expectAccessible(page);
  await editor.field.press("ControlOrMeta+Alt+o");
  await expect(page.locator(".cm-search-results")).toHaveCount(0);
});

test("a click or a key goes to the match, and the list follows stepping", async ({
  editor,
  page,
}) => {
  await editor.search(DOC, "cat", { config });
  await expect(current(page)).toHaveAttribute("data-line", "1");
  await row(page, 3).locator("mark").last().click();
  await expect(editor.count).toHaveText("3 of 4");
  for (const [key, count] of [
    ["ArrowDown", 4],
    ["Home", 1],
    ["ArrowDown", 2],
    ["End", 4],
  ]) {
    await page.keyboard.press(key);
    await expect(editor.count).toHaveText(`${count} of 4`);
  }
  await page.keyboard.press("Shift+F3");
  await expect(current(page)).toHaveAttribute("data-line", "3");
  await page.keyboard.press("Enter");
  await expect(page.locator(".cm-content")).toBeFocused();
});

test("it shows the other lines, and context", async ({ editor, page }) => {
  await editor.search(DOC, "three", { config });
  await page.getByLabel("Lines of context").selectOption("Context ±1");
  await expect.poll(numbers(page)).toEqual([2, 3, 4]);
  await page.getByLabel("Lines of context").selectOption("No context");
  await page.getByLabel("Lines to list").selectOption("Without a match");
  await expect.poll(numbers(page)).toEqual([1, 2, 4, 5, 6]);
  await row(page, 4).click();
  expect(await editor.selection()).toEqual([26, 26]);
});

test("it follows the query and edits, and is never empty in between", async ({ editor, page }) => {
  await editor.search(DOC.repeat(300), "c", { config });
  await expect(row(page, 1)).toBeVisible();
  await page.evaluate(() => {
    window.bare = 0;
    const look = () => {
      if (!document.querySelector(".cm-search-results [data-line]")) window.bare++;
      requestAnimationFrame(look);
    };
    look();
  });
  await page.keyboard.type("at", { delay: 50 });
  await expect(row(page, 1).locator("mark")).toHaveText("cat");
  await page.evaluate(() => window.view.dispatch({ changes: { from: 8, insert: "<b>cat</b> " } }));
  await expect(row(page, 2)).toHaveText("2 <b>cat</b> two");
  await page.getByRole("listbox", { name: "Lines" }).press("End");
  await expect(row(page, 1501)).toBeInViewport();
  await page.evaluate(() =>
    window.view.dispatch({ changes: { from: 8, to: window.view.state.doc.length } }),
  );
  await expect.poll(numbers(page)).toEqual([1]);
  expect(await page.evaluate(() => window.bare)).toBe(0);
});

test("terms keep their colours, and a long line is cut around its match", async ({
  editor,
  page,
}) => {
  await editor.search(`${"x".repeat(9000)} cat dog ${"y".repeat(9000)}`, "cat dog", {
    config: { ...config, options: { anyTerm: true } },
  });
  await expect(row(page, 1)).toHaveText(/^1 …x{29} cat dog y+…$/);
  const colours = (marks) =>
    marks.evaluateAll((all) => all.map((one) => getComputedStyle(one).backgroundColor));
  await expect(editor.marks).toHaveCount(2);
  expect(await colours(row(page, 1).locator("mark"))).toEqual(await colours(editor.marks));
});

test("in a narrow editor a row still shows its match", async ({ editor, page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await editor.search(`${"word ".repeat(15)}needle`, "needle", { config });
  await expect(row(page, 1).locator("mark")).toBeInViewport({ ratio: 1 });
});

test("the last of three million rows can be reached and clicked", async ({ editor, page }) => {
  await page.evaluate(
    (given) =>
      void window.mount({ doc: `${"a\n".repeat(2_999_999)}last a`, config: given, extensions: [] }),
    config,
  );
  await editor.open();
  await page.keyboard.type("a");
  await expect(page.locator(".cm-search-summary")).toHaveText("3,000,000 lines");
  const list = page.getByRole("listbox", { name: "Lines" });
  await list.hover();
  await page.mouse.wheel(0, 100);
  await expect(row(page, 6)).toBeInViewport();
  await expect(row(page, 4)).not.toBeInViewport();
  await list.evaluate((box) => (box.scrollTop = box.scrollHeight));
  await expect(row(page, 3_000_000)).toBeInViewport({ ratio: 0.9 });
  expect(await rowsOf(page).count()).toBeLessThan(40);
  await row(page, 3_000_000).click();
  await expect(editor.count).toHaveText("3,000,000 of 3,000,001");
  await expect(editor.selected).toBeInViewport();
  await page.evaluate(() => window.ours.goToMatch(window.view, 1_234_567));
  await expect(row(page, 1_234_567)).toBeInViewport();
});

test("its lines, or the matched text, can be copied and downloaded", async ({
  editor,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.search(DOC, "\\w+ cat", { config: { ...config, regexp: true } });
  await editor.button("copy").click();
  await expect(page.locator(".cm-search-results [role=status]")).toHaveText("Copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    "one cat\nthree cat cat\nsix cat\n",
  );
  await page.getByLabel("What to copy").selectOption("Matched text");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    editor.button("download").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe("one cat\nthree cat\nsix cat\n");
});

test("a long export shows its progress", async ({ editor, page }) => {
  await page.evaluate(
    (given) =>
      void window.mount({ doc: "a line\n".repeat(600_000), config: given, extensions: [] }),
    config,
  );
  await page.evaluate(() => window.setQuery({ search: "line" }));
  const saved = page.waitForEvent("download");
  await expect(editor.button("download")).toBeEnabled();
  await page.locator(".cm-search-results [role=status]").evaluate((status) => {
    window.said = [];
    new MutationObserver(() => window.said.push(status.textContent)).observe(status, {
      childList: true,
    });
  });
  await editor.button("download").click();
  expect(readFileSync(await (await saved).path()).length).toBe(4_200_000);
  expect(await page.evaluate(() => window.said)).toContainEqual(
    expect.stringMatching(/^Preparing \d+%$/),
  );
});

test("it leaves room for the text beside the statistics", async ({ editor, page }) => {
  await editor.search(DOC, "cat", { config: { ...config, statistics: true } });
  await expect(row(page, 1)).toBeInViewport();
  await expect(page.locator("[data-algorithm=aho-corasick]")).toBeInViewport();
  const [list, stats] = [
    await page.locator(".cm-search-results").boundingBox(),
    await editor.stats.boundingBox(),
  ];
  expect(list.x + list.width).toBeLessThanOrEqual(stats.x);
  expect((await page.locator(".cm-scroller").boundingBox()).height).toBeGreaterThan(200);
});

test("the counter takes the number of a match", async ({ editor, page }) => {
  await editor.search(DOC, "cat");
  await expect(editor.count).toHaveAttribute("title", /Alt\+N/);
  await editor.count.click();
  await expectAccessible(page);
  await page.keyboard.type("3\n");
  await expect(editor.count).toHaveText("3 of 4");
  await page.keyboard.press("Alt+n");
  await page.keyboard.type("x\n");
  await expect(page.locator("[name=matchNumber]:invalid")).toBeFocused();
  await page.locator("[name=matchNumber]").fill("1,000");
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText("4 of 4");
  await expect(editor.field).toBeFocused();
});

test("an edit leaves the list where it is, and its mark on the same line", async ({
  editor,
  page,
}) => {
  const list = page.locator(".cm-search-rows");
  const marked = list.locator("[aria-selected=true]");
  const insert = (text) =>
    page.evaluate((given) => window.view.dispatch({ changes: { from: 0, insert: given } }), text);
  await editor.search(`hay\ncat a\ncat b\n${"cat\n".repeat(1000)}`, "cat", {
    config: { results: true },
  });
  await expect(marked).toHaveText(/cat a/);
  await list.evaluate((box) => (box.scrollTop = 10_000));
  await expect(list.locator('[data-line="505"]')).toBeInViewport();
  await insert("cat\n");
  await expect(page.locator(".cm-search-summary")).toHaveText("1,003 lines");
  await expect(list.locator('[data-line="505"]')).toBeInViewport();
  await list.evaluate((box) => (box.scrollTop = 0));
  await list.getByText("cat b").click();
  expect(await editor.selection()).toEqual([14, 17]);
  await page.keyboard.press("Enter");
  await page.keyboard.press("End");
  await expect(editor.count).toHaveText("1,003 matches");
  await insert("cat\ncat\n");
  await expect(page.locator(".cm-search-summary")).toHaveText("1,005 lines");
  await expect(marked).toHaveText(/cat b/);
});

for (const [name, lead] of [
  ["tabs", "\t".repeat(100)],
  ["wide characters", "日本語の文章です".repeat(16)],
]) {
  test(`a row shows its match after ${name}`, async ({ editor, page }) => {
    await editor.search(`${lead}needle`, "needle", { config: { results: true } });
    await expect(page.locator(".cm-search-rows mark")).toBeInViewport();
  });
}

test("rows are cut anew when the list narrows", async ({ editor, page }) => {
  await editor.search(`${"word ".repeat(25)}needle`, "needle", { config: { results: true } });
  const row = page.locator('.cm-search-rows [data-line="1"]');
  await expect(row).toHaveText(/^1 word.*needle$/);
  await page.setViewportSize({ width: 600, height: 720 });
  await expect(row).toContainText("…");
  await expect(row.locator("mark")).toBeInViewport();
});

test("the selected match stays in sight when the list takes its room", async ({ editor, page }) => {
  await editor.search(`${"hay\n".repeat(22)}cat${"\nhay".repeat(100)}`, "cat", {
    config: { top: true },
  });
  await expect(editor.selected).toBeInViewport();
  await page.keyboard.press("ControlOrMeta+Alt+o");
  await expect(page.locator(".cm-search-summary")).toHaveText("1 line");
  await expect(editor.selected).toBeInViewport();
});
