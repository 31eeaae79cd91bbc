// A key whose answer the worker has tallied ahead.
import fc from "fast-check";
import { expect, test } from "../support/fixtures.js";
import { logOf, watch } from "../support/tally.js";

test("a key or a Backspace has its marks, its match and its total in one transaction", async ({
  editor,
  page,
}) => {
  await watch(editor, "Нет, да: нет и небо");
  const type = (text) => logOf(page, () => page.keyboard.type(text));
  const done = (count, from, to) => ({
    status: "done",
    count,
    current: count ? 1 : null,
    from,
    to,
    marks: count,
  });
  expect(await type("н")).toEqual([done(3, 0, 1), "tally"]);
  expect(await type("е")).toEqual([done(3, 0, 2), "tally"]);
  expect(await type("б")).toEqual([done(1, 15, 18), "tally"]);
  expect(await type("ы")).toEqual([done(0, 0, 0), "tally"]);
  await expect(editor.count).toHaveText("No results");
  expect(await logOf(page, () => page.keyboard.press("Backspace"))).toEqual([done(1, 15, 18)]);
  await expect(editor.count).toHaveText("1 of 1");
  await page.keyboard.press("ControlOrMeta+a");
  expect(await type("д")).toEqual([done(1, 5, 6), "tally"]);
});

test("a step, an edit and a growing text cause no tally, and the next key asks the worker", async ({
  editor,
  page,
}) => {
  await watch(editor, "ab ab abc");
  await editor.type("a");
  expect(await logOf(page, () => page.keyboard.press("Enter"))).not.toContain("tally");
  const append = () =>
    page.evaluate(() => window.view.dispatch({ changes: { from: 9, insert: " ab" } }));
  expect(await logOf(page, append)).not.toContain("tally");
  expect(await logOf(page, () => editor.type("b"))).toEqual(
    expect.arrayContaining(["step", "tally"]),
  );
  await expect(editor.count).toHaveText("2 of 4");
});

test("through typing, edits, moves and options, every answer that was ready is the worker's own", async ({
  editor,
  page,
}) => {
  const pieces = ["a", "a", "aaaa", "A", "f", "i", "ﬁ", "e", "é", "👍", "👍🏽", " ", "\n"];
  const textOf = (minLength, maxLength) =>
    fc
      .array(fc.constantFrom(...pieces), { minLength, maxLength, size: "max" })
      .map((all) => all.join(""));
  const action = fc.oneof(
    {
      weight: 10,
      arbitrary: fc.record({ type: fc.constantFrom("a", "a", "a", "f", "i", "e", "é", "👍", " ") }),
    },
    {
      weight: 8,
      arbitrary: fc.record({
        press: fc.constantFrom("Backspace", "Backspace", "Backspace", "ControlOrMeta+a", "Enter"),
      }),
    },
    { weight: 1, arbitrary: fc.record({ at: fc.nat(), insert: textOf(0, 4) }) },
    { weight: 1, arbitrary: fc.record({ at: fc.nat() }) },
    {
      weight: 1,
      arbitrary: fc.record({ option: fc.constantFrom("overlap", "ignoreAccents", "normalize") }),
    },
  );
  const seed = Number(process.env.SEED ?? 35);
  await watch(editor, fc.sample(textOf(300, 300), { seed, numRuns: 1 })[0]);
  let [ready, origin] = [0, 0];
  for (const step of fc.sample(action, { seed, numRuns: 400 })) {
    const log = await logOf(page, async () => {
      if (step.type) return page.keyboard.type(step.type);
      if (step.press) return page.keyboard.press(step.press);
      await page.evaluate(({ at, insert, option }) => {
        const { view, ours } = window;
        const from = at % view.state.doc.length;
        if (option)
          view.dispatch({
            effects: ours.setSearchOptions.of({
              [option]: !ours.getSearchOptions(view.state)[option],
            }),
          });
        else view.dispatch({ selection: { anchor: from }, changes: { from, insert } });
      }, step);
    });
    const hasStepped = step.press === "Enter" && log.some((entry) => entry.count > 0);
    if (hasStepped || "at" in step) [origin] = await editor.selection();
    const isKey = step.type ?? step.press === "Backspace";
    if (!isKey || log[0]?.status !== "done") continue;
    const matches = await editor.ranges();
    const index = Math.max(
      matches.findIndex(([from]) => from >= origin),
      0,
    );
    const [from, to] = matches[index] ?? [origin, expect.any(Number)];
    expect(log[0]).toMatchObject({
      count: matches.length,
      current: matches.length ? index + 1 : null,
      from,
      to,
    });
    ready++;
  }
  expect(ready).toBeGreaterThan(150);
});

test("where no worker starts, nothing is tallied on the main thread", async ({ editor, page }) => {
  await page.evaluate(() => {
    const { cm, ours } = window;
    window.Worker = undefined;
    window.statuses = [];
    const extensions = cm.EditorView.updateListener.of(({ transactions }) =>
      window.statuses.push(...transactions.map(({ state }) => ours.getSearchResults(state).status)),
    );
    window.mount({ doc: "cat cab", extensions });
  });
  await editor.open();
  // A tally of this text would be ready long before.
  await page.waitForTimeout(1500);
  await page.evaluate(() => (window.statuses = []));
  await page.keyboard.type("c");
  await expect(editor.count).toHaveText("1 of 2");
  expect(await page.evaluate(() => window.statuses[0])).toBe("searching");
});

test("the list's rows do not wait for a tally to end", async ({ editor, page }) => {
  await watch(editor, "Tiếng Việt là ngôn ngữ của người Việt\n".repeat(50_000), { results: true });
  await page.evaluate(async () => {
    await window.quiet();
    window.slices = [];
    window.beforePost(({ name }) => window.slices.push(name));
  });
  await logOf(page, () => page.keyboard.type("n"));
  await expect(page.locator(".cm-search-results")).toContainText("ngôn");
  const slices = await page.evaluate(() => window.slices);
  expect(slices).toContain("rows");
  expect(slices.indexOf("rows")).toBeLessThan(slices.lastIndexOf("tally"));
});
