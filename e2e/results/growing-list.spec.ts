// The list of results while the text changes, and its keys.
import { expect, test } from "../support/fixtures.js";

const config = { results: true };
const listOf = (page) => page.getByRole("listbox", { name: "Lines" });
const active = (page) => page.locator(".cm-search-rows [aria-selected=true]");
const change = (page, changes) =>
  page.evaluate((changes) => window.view.dispatch({ changes }), changes);
const selectedLine = (page) =>
  page.evaluate(() => window.view.state.doc.lineAt(window.view.state.selection.main.from).text);

/** The numbers in the lines that are wholly in view. */
const entriesInView = (page) =>
  listOf(page).evaluate((list) => {
    const { top, bottom } = list.getBoundingClientRect();
    const isInView = (box) => box.top >= top - 1 && box.bottom <= bottom + 1;
    const rows = [...list.querySelectorAll("[data-line]")].filter((row) =>
      isInView(row.getBoundingClientRect()),
    );
    return rows.map((row) => Number(/entry (\d+)/.exec(row.textContent)[1]));
  });

/** Every line of it matches, and has its own number. With `trims`, as many go from its start as come. */
async function openGrowingLog(editor, trims) {
  const { page } = editor;
  await page.evaluate(
    ([config, trims]) => {
      window.entries = 0;
      const lines = (length) =>
        Array.from({ length }, () => `entry ${++window.entries}`).join("\n");
      const view = window.mount({ doc: lines(500_000), config, extensions: [] });
      window.timer = setInterval(() => {
        const { doc } = view.state;
        const trimmed = { from: 0, to: trims ? doc.line(4).from : 0 };
        view.dispatch({ changes: [trimmed, { from: doc.length, insert: `\n${lines(3)}` }] });
      }, 50);
    },
    [config, trims],
  );
  await editor.open();
  await page.keyboard.type("entry");
  await expect(page.locator(".cm-search-summary")).toHaveText(/^50\d,\d{3} lines$/);
}

const entries = (page) => page.evaluate(() => window.entries);
async function moreEntries(page) {
  const now = await entries(page);
  await expect.poll(() => entries(page)).toBeGreaterThan(now + 30);
}

for (const trims of [false, true]) {
  const log = trims ? "a log that grows and is trimmed" : "a log that grows";

  test(`in ${log} no key is lost, and the list follows from its end @slow`, async ({
    editor,
    page,
  }) => {
    await openGrowingLog(editor, trims);
    await page.keyboard.press("F4");
    await expect(listOf(page)).toBeFocused();
    const selectedEntry = async () => Number((await selectedLine(page)).slice(6));
    for (let round = 0; round < 4; round++) {
      await page.keyboard.press("Home");
      await expect.poll(selectedEntry).toBeLessThan(100_000);
      await page.keyboard.press("End");
      await expect.poll(selectedEntry).toBeGreaterThan(500_000);
    }
    const last = await selectedEntry();
    await moreEntries(page);
    await expect.poll(async () => (await entriesInView(page)).at(0)).toBeGreaterThan(last);
    for (let presses = 0; presses < 25; presses++) await page.keyboard.press("ArrowUp");
    await expect.poll(selectedEntry).toBe(last - 25);
    await expect(active(page)).toContainText(`entry ${last - 25}`);
  });

  test(`in ${log} a list that is not at its end stays where it is`, async ({ editor, page }) => {
    await openGrowingLog(editor, trims);
    await listOf(page).evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
    await expect.poll(async () => (await entriesInView(page)).at(0)).toBeGreaterThan(200_000);
    await moreEntries(page);
    const before = await entriesInView(page);
    await moreEntries(page);
    await page.evaluate(() => clearInterval(window.timer));
    await expect.poll(() => entriesInView(page)).toEqual(before);
  });
}

for (const [what, changes] of [
  ["its match", { from: 12, to: 15 }],
  ["its line", { from: 12, to: 18 }],
]) {
  test(`after a row has lost ${what}, Down and Up go to its neighbours`, async ({
    editor,
    page,
  }) => {
    for (const [key, line] of [
      ["ArrowDown", "cat d"],
      ["ArrowUp", "cat b"],
    ]) {
      await page.evaluate(() => window.view?.destroy());
      await editor.search("cat a\ncat b\ncat c\ncat d\ncat e", "cat", { config });
      await listOf(page).getByText("cat c").click();
      await editor.settled();
      await page.keyboard.press("Enter");
      await change(page, changes);
      await expect(page.locator(".cm-search-summary")).toHaveText("4 lines");
      await page.keyboard.press("F4");
      await page.keyboard.press(key);
      await expect(active(page)).toContainText(line);
      expect(await editor.selection()).toHaveLength(2);
      expect(await selectedLine(page)).toBe(line);
    }
  });
}

test("rows are the editor's lines where a line feed is no break", async ({ editor, page }) => {
  const lines = await page.evaluate((config) => {
    const extensions = window.cm.EditorState.lineSeparator.of("\r\n");
    window.mount({ doc: "cat\ncat\r\nx\n\ny\r\nz\r\n\ncat", config, extensions });
    window.setQuery({ search: "cat" });
    return Promise.all(
      [false, true].map((invert) => window.ours.findLines(window.view, { invert })),
    );
  }, config);
  expect(lines.map((found) => [found.total, ...found.lines.map(({ number }) => number)])).toEqual([
    [2, 1, 4],
    [2, 2, 3],
  ]);
  await editor.settled();
  await expect(page.getByRole("option").and(page.locator("[data-line]"))).toHaveText([
    "1 cat␊cat",
    "4 ␊cat",
  ]);
});

test("a long row shows the selected match, and Left and Right show the rest", async ({
  editor,
  page,
}) => {
  await editor.search(`cat first ${"x".repeat(150)} middle ${"y".repeat(900)} cat last`, "cat", {
    config,
  });
  await expect(active(page)).toContainText("cat first");
  await page.keyboard.press("F4");
  await page.keyboard.press("ArrowRight");
  await expect(active(page)).toHaveText(/^1 …x* middle/);
  await page.keyboard.press("ArrowLeft");
  await expect(active(page)).toContainText("cat first");
  await page.keyboard.press("F3");
  await expect(active(page)).toHaveText(/^1 …y+ cat last$/);
});

test("Mod-c copies the active row, or after Mod-a all, also with no clipboard API", async ({
  editor,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.search("cat a\nb\ncat c", "cat", { config });
  await expect(active(page)).toHaveCount(1);
  await page.evaluate(() => {
    // As on a page served over http.
    window.clipboard = navigator.clipboard;
    delete Navigator.prototype.clipboard;
    delete window.ClipboardItem;
  });
  const copied = () => page.evaluate(() => window.clipboard.readText());
  await page.keyboard.press("F4");
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(copied).toBe("cat a");
  await page.keyboard.press("ControlOrMeta+a");
  await expect(active(page)).toHaveCount(2);
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(copied).toBe("cat a\ncat c\n");
  // This is what it returns once the click is too long ago.
  await page.evaluate(() => (document.execCommand = () => false));
  await editor.button("copy").click();
  await expect(page.locator(".cm-search-toolbar [role=status]")).toHaveText(
    /does not let this page copy/,
  );
});

for (const isCounted of [true, false])
  test(`in a low, narrow editor the selected match stays in sight beside the list, ${isCounted ? "after" : "before"} the count`, async ({
    editor,
    page,
  }) => {
    let startWorker;
    const allowed = new Promise((resolve) => (startWorker = resolve));
    await page.route(/inline-worker/, (route) => allowed.then(() => route.continue()));
    if (isCounted) startWorker();
    await page.setViewportSize({ width: 390, height: 720 });
    await editor.mount({ doc: `${"hay\n".repeat(60)}cat${"\nhay".repeat(60)}` });
    await page.evaluate(() => (window.view.dom.style.height = "300px"));
    await editor.open();
    await page.keyboard.type("cat");
    await expect(editor.selected).toBeInViewport();
    if (isCounted) await editor.settled();
    await page.keyboard.press("ControlOrMeta+Alt+o");
    await expect(page.locator(".cm-search-results")).toBeVisible();
    await expect(editor.selected).toBeInViewport({ ratio: 0.9 });
    startWorker();
    await expect(active(page)).toBeInViewport();
    await expect(editor.selected).toBeInViewport({ ratio: 0.9 });
  });

test("the demo's live log grows, and its list with it", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("A live log");
  await expect(demo.field).toHaveValue("error");
  const summary = page.locator(".cm-search-summary");
  await expect(summary).toHaveText(/\d+ lines/);
  await expect(summary).not.toHaveText(await summary.textContent());
});
