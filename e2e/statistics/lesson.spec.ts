// The trace as a lesson, and figures that are never older than they seem.
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup } from "../support/group.js";

const config = { statistics: true, caseSensitive: true };
const BARBER = "JIM_SAW_ME_IN_A_BARBERSHOP";

const setView = (page, view) =>
  page.evaluate(
    (view) => window.view.dispatch({ effects: window.ours.setStatisticsView.of(view) }),
    view,
  );
const laneIn = (page) => page.locator("[data-lane=traced]");

test("a short text is traced from its start, though the cursor is at its end", async ({
  editor,
  page,
}) => {
  await editor.search(BARBER, "BARBER", { config, selection: [26, 26] });
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(page.locator(".cm-search-standing")).toContainText("line 1, column 1.");
  await editor.button("match").click();
  await expect(page.locator(".cm-search-standing")).toContainText("Horspool at step 17");
  expect(await page.evaluate(() => window.ours.getStatisticsView(window.view.state))).toMatchObject(
    { open: true, tab: "trace", step: 17 },
  );
});

for (const [matcher, text, pattern, step, conclusion, entry] of [
  ["horspool", BARBER, "BARBER", 2, "A is under the window's end, so shift by 4.", ["4"]],
  [
    "horspool",
    BARBER,
    "BARBER",
    6,
    "_ is under the window's end, so shift by 6. No earlier byte of the pattern is _",
    ["6"],
  ],
  ["sunday", "xxxbab", "ab", 2, "x is just past the window, so shift by 2 + 1 − 0 = 3.", ["0"]],
  [
    "boyer-moore",
    "xxcabab",
    "abab",
    2,
    "The bad character a gives 1 and the good suffix 1, so shift by 1.",
    ["3", "1"],
  ],
  [
    "kmp",
    "abababacaba",
    "ababaca",
    6,
    "The 5 matched have a border of 3, which stays matched, so shift by 2.",
    ["3"],
  ],
  ["automaton", "bbababacba", "baba", 2, "In state 1, b leads to state 1.", ["1"]],
  [
    "shift-and",
    "araradearacaju",
    "ara",
    3,
    "Shifted, with bit 0 set: 101. AND the mask of a, 101, gives 101. Ending here: a, ara.",
    ["101"],
  ],
  [
    "aho-corasick",
    "aaab",
    "aab",
    3,
    "Node 2 has no edge for a, so follow its failure link to node 1.",
    ["1"],
  ],
  ["naive", "abab", "aa", 2, "This alignment is done, so shift by 1.", []],
])
  test(`${matcher} says what it concludes at step ${step}, and marks the entry`, async ({
    editor,
    page,
  }) => {
    await editor.search(text, pattern, { config });
    await setView(page, { tab: "trace", matcher, rival: "none", step });
    await expect(laneIn(page).locator(".cm-search-conclusion")).toContainText(conclusion);
    await expect(page.locator(".cm-search-table .cm-search-chosen")).toHaveText(entry);
  });

test("with room, the whole staircase shows, and the bits and folded letters are explained", async ({
  editor,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 900 });
  await editor.search(BARBER, "BARBER", { config: { statistics: true } });
  await setView(page, { tab: "trace", wide: true, step: 17 });
  await expect(laneIn(page).locator(".cm-search-textByte")).toHaveCount(26);
  const bytes = laneIn(page).locator(".cm-search-patternByte");
  await expect(bytes).toHaveCount(36);
  await bytes.last().scrollIntoViewIfNeeded();
  for (const byte of [bytes.first(), bytes.last()]) await expect(byte).toBeInViewport();
  await expect(editor.stats).toContainText("Case is ignored, so the matchers see small letters.");
  await expect(editor.stats).toContainText("Bit 0 is on the left.");
  await expect(page.getByRole("table", { name: "Bit vector" }).locator("tr")).toHaveText([
    "position012345",
    "barber",
    "bit100000",
  ]);
  await expectAccessible(page);
});

test("a value that the side panel cannot have is refused by its name", async ({ editor, page }) => {
  await editor.mount();
  await expect(setView(page, { tab: "trance" })).rejects.toThrow(
    'cannot have "trance" as its "tab"',
  );
});

for (const change of ["a new query", "an edit"])
  test(`after ${change}, no tab has an old figure`, async ({ editor, page }) => {
    await editor.search(BARBER, "BARBER", { config });
    const figures =
      "[data-stat][data-value], .cm-search-series li, .cm-search-lane dd, .cm-search-table td";
    for (const shown of ["Compare", "Growth", "Trace"]) {
      for (const tab of ["Growth", "Trace", "Compare", shown]) {
        await page.getByRole("tab", { name: tab }).click();
        await expect(page.locator(figures).first()).toBeAttached();
      }
      // In one task, so that no answer can come in between.
      const left = await page.evaluate(
        ([change, figures]) => {
          const { view, stock } = window;
          if (change === "an edit")
            view.dispatch({ changes: { from: 0, insert: "B" }, userEvent: "input" });
          else window.setQuery({ search: stock.getSearchQuery(view.state).search.slice(1) });
          const count = () => document.querySelectorAll(figures).length;
          const tabs = [...document.querySelectorAll("[role=tab]")];
          return [
            count(),
            ...tabs.map((tab) => (tab.click(), count())),
            document.querySelector(".cm-search-path").ariaBusy,
          ];
        },
        [change, figures],
      );
      expect(left).toEqual([0, 0, 0, 0, "true"]);
    }
  });

test("a text that keeps growing is measured as a snapshot, and the panel says so", async ({
  editor,
  page,
}) => {
  await editor.search("an error\n".repeat(100), "error", { config });
  await page.evaluate(() => {
    const { view } = window;
    setInterval(
      () => view.dispatch({ changes: { from: view.state.doc.length, insert: "error\n" } }),
      30,
    );
  });
  const said = page.locator(".cm-search-covered");
  const matches = page.locator("[data-algorithm=naive] [data-stat=matches]");
  const linesSaid = async () =>
    Number(/snapshot: ([\d,]+) lines/.exec(await said.textContent())[1].replace(",", ""));
  await expect(editor.button("csv")).toBeEnabled({ timeout: 60_000 });
  const lines = await linesSaid();
  await expect(matches).toHaveAttribute("data-value", String(lines - 1));
  await editor.button("measureAgain").click();
  const more = await linesSaid();
  expect(more).toBeGreaterThan(lines);
  await expect(matches).toHaveAttribute("data-value", String(more - 1), { timeout: 60_000 });
  await page.getByRole("tab", { name: "Trace" }).click();
  await expect(page.locator(".cm-search-standing")).toContainText("Starts");
  await editor.button("match").click();
  await expect(page.locator(".cm-search-standing")).toContainText("First match");
});

test("in a group, the panel says which editor it covers", async ({ editor, page }) => {
  await mountGroup(page, ["cat", "cat cat"]);
  await editor.open();
  await editor.type("cat");
  await editor.button("statistics").click();
  await expect(editor.stats).toContainText("These figures are for “Cell 1” alone.");
});
