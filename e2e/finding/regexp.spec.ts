import { expect, test } from "../support/fixtures.js";

/** Its backreference keeps it from the automaton. */
const RUNAWAY = "(a+)+\\1$";
const doc = `${"a".repeat(60)}! end`;

test.beforeEach(({ editor }) =>
  editor.page.evaluate(() => void (window.whenBlocked = window.watchRegExps())),
);

/** "Searching…" alone would not do: it also shows while the worker starts. */
async function whenRunningAway({ page, count }) {
  await page.evaluate(() => window.whenBlocked());
  await expect(count).toHaveText("Searching…");
}

test("a runaway pattern ends with a message, and the editor stays live", async ({
  editor,
  page,
}) => {
  await editor.search(doc, "", { config: { regexp: true, regexpTimeout: 3000 } });
  await editor.field.fill(RUNAWAY);
  await whenRunningAway(editor);
  await page.locator(".cm-content").press("End");
  await page.keyboard.type("ing");
  await expect(page.locator(".cm-line")).toHaveText(`${doc}ing`);
  await expect(editor.count).toHaveText("Searching…");
  await expect(page.getByRole("alert")).toContainText(
    "took too long, and was stopped after 3000 ms",
  );
  await editor.field.fill("e.d");
  await expect(editor.count).toHaveText("1 of 1");
});

for (const [search, parts, count] of [
  ["(a+)+$", ["", "a", 10_000, "!"], 0],
  ["^(\\w+\\s?)*$", ["", "word ", 10_000, "!"], 0],
  [" +$", ["", " ", 1_000_000, "x"], 0],
  ["BEGIN(.|\\n)*?END", ["BEGIN", "some line\n", 1_000_000, "END"], 1],
]) {
  test(`${search} is answered, not stopped`, async ({ editor, page }) => {
    await page.evaluate(
      ([start, unit, times, end]) => void window.mount({ doc: start + unit.repeat(times) + end }),
      parts,
    );
    await page.evaluate(
      (text) => window.setQuery({ search: text, regexp: true, replace: "<$1>" }),
      search,
    );
    expect(await editor.settled()).toMatchObject({ status: "done", count });
    if (count === 0) return;
    await page.evaluate(() => window.ours.replaceAll(window.view));
    expect(await editor.text()).toBe("<\n>");
  });
}

test("lookaround and counted context are answered on one line of 10 MB", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const words = Array.from({ length: 1_000_000 }, (_, n) =>
      n % 997 ? `zeal ${n % 9973}` : "error",
    );
    window.mount({ doc: `bar foo ${words.join(" ")} ERROR 1 2` });
  });
  for (const [search, count] of [
    ["^((?!DEBUG).)*$", 1],
    [".*(?=zebra=)", 0],
    ["(?=.*foo)(?=.*bar)", 1],
    ["(?<=ERROR.*)\\d+", 2],
    [".{0,100}error.{0,100}", 1004],
    [".{0,100}error.{0,100}zebra", 0],
  ]) {
    await page.evaluate(
      (text) => window.setQuery({ search: text, regexp: true, caseSensitive: true }),
      search,
    );
    expect(await editor.settled(), search).toMatchObject({ status: "done", count });
  }
});

test("modifiers and shared group names are this browser's", async ({ editor, page }) => {
  const text = "Ab aB\nab AB\nſ a\nb";
  for (const search of [
    "(?-i:a)b",
    "(?s:a.b)",
    "(?-m:^).",
    "b(?-m:$)",
    "(?-i:\\b)\\w",
    "(?<x>a)b|(?<x>ſ)",
    "(?<é>b)$",
  ]) {
    await editor.mount({ doc: text });
    const expected = await page.evaluate(
      ([doc, source]) => {
        window.setQuery({ search: source, regexp: true, replace: "[$&$1$<x>]" });
        window.ours.replaceAll(window.view);
        const named = source.includes("<x>") ? "$<x>" : "$$<x>";
        return doc.replace(new RegExp(source, "gimu"), `[$&$1${named}]`);
      },
      [text, search],
    );
    expect(await editor.text()).toBe(expected);
  }
});

test("a new query does not wait for the timeout", async ({ editor, page }) => {
  await editor.search(doc, "", { config: { regexp: true, regexpTimeout: 600_000 } });
  await editor.field.fill(RUNAWAY);
  await page.keyboard.press("Enter");
  await whenRunningAway(editor);
  await editor.field.fill("end");
  await expect(editor.count).toHaveText("1 of 1");
  await expect.poll(() => page.workers().length).toBe(1);
});

test("the pattern never runs on the main thread, though the stock search is there", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { exec } = RegExp.prototype;
    window.runs = 0;
    RegExp.prototype.exec = function (text) {
      if (this.source.includes("n.edle")) window.runs++;
      return exec.call(this, text);
    };
  });
  await editor.search("needle noedle", "n.edle", { config: { regexp: true } });
  for (const key of [
    "Enter",
    "F3",
    "Shift+F3",
    "ControlOrMeta+g",
    "Escape",
    "F3",
    "ArrowRight",
    "ControlOrMeta+f",
  ]) {
    await page.keyboard.press(key);
    await editor.settled();
  }
  await expect(editor.marks).toHaveCount(2);
  expect(await page.evaluate(() => window.runs)).toBe(0);
  // The same watch does see the stock command, which a host may still call.
  expect(
    await page.evaluate(() => (window.stock.findNext(window.view), window.runs)),
  ).toBeGreaterThan(0);
});

test("an invalid pattern shows why, until it is mended", async ({ editor, page }) => {
  await editor.search("(a)", "(a", { config: { regexp: true } });
  await expect(page.getByRole("alert")).toHaveText(
    "Invalid regular expression: Unterminated group.",
  );
  await expect(editor.field).toHaveAttribute("aria-invalid", "true");
  await expect(editor.ranges()).rejects.toThrow(/Unterminated group/);
  await page.keyboard.type(")");
  await expect(editor.count).toHaveText("1 of 1");
  await expect(page.locator(".cm-search-error")).toBeEmpty();
});

test("empty matches can be seen", async ({ editor }) => {
  await editor.search("a\n\nb", "^", { config: { regexp: true } });
  await expect(editor.marks).toHaveCount(3);
  for (const mark of await editor.marks.all()) await expect(mark).toBeVisible();
});

test("after an error, the keys do not fall through to the stock search", async ({
  editor,
  page,
}) => {
  await editor.search("x ab", "");
  await page.evaluate(() => window.setQuery({ search: "ab" }, { maxErrors: 2 }));
  await expect(page.getByRole("alert")).toContainText("needs more characters");
  await page.keyboard.press("F3");
  expect(await editor.selection()).toEqual([0, 0]);
});

test("a query that comes with an edit does not wait for the runaway before it", async ({
  editor,
  page,
}) => {
  await editor.search(doc, "", { config: { regexp: true, regexpTimeout: 600_000 } });
  await page.evaluate((search) => window.setQuery({ search, regexp: true }), RUNAWAY);
  await whenRunningAway(editor);
  await page.evaluate(() => {
    const effects = window.stock.setSearchQuery.of(
      new window.stock.SearchQuery({ search: "e.d", regexp: true }),
    );
    window.view.dispatch({ changes: { from: 0, insert: "end " }, effects });
  });
  await expect(editor.count).toHaveText("2 matches");
});

test("queued replacements share one timeout", async ({ editor, page }) => {
  let workers = 0;
  page.on("worker", () => workers++);
  await editor.mount({ doc, config: { regexpTimeout: 300 } });
  await page.evaluate((search) => {
    window.setQuery({ search, regexp: true });
    for (let i = 0; i < 4; i++) window.ours.replaceNext(window.view);
    window.setQuery({ search: "end" });
  }, RUNAWAY);
  expect([(await editor.settled()).count, workers]).toEqual([1, 2]);
});

test("a runaway in view while the document is being read is named as one", async ({ editor }) => {
  await editor.page.evaluate(
    ([start, search]) => {
      const view = window.mount({
        doc: start + "\nmore text".repeat(400_000),
        config: { regexpTimeout: 300 },
      });
      window.stock.openSearchPanel(view);
      window.setQuery({ search, regexp: true });
      setInterval(
        () => view.dispatch({ selection: { anchor: 1 - view.state.selection.main.head } }),
        20,
      );
    },
    [doc, RUNAWAY],
  );
  await expect(editor.bar.getByRole("alert")).toContainText("took too long");
});

test("a dropped chore's runaway is not blamed on the next query", async ({ editor, page }) => {
  await editor.mount({ doc });
  const results = await page.evaluate(async (search) => {
    const { view, stock, ours } = window;
    stock.openSearchPanel(view);
    window.setQuery({ search, regexp: true });
    stock.closeSearchPanel(view);
    ours.searchStatistics(view).catch(() => {});
    await window.whenBlocked();
    view.dispatch({ changes: { from: 0, to: 61, insert: "plain text\n".repeat(200_000) } });
    window.setQuery({ search: "plain" });
    return ours.searchSettled(view);
  }, RUNAWAY);
  expect(results).toMatchObject({ status: "done", count: 200_000 });
});
