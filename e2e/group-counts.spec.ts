// The counts of a large group's editors that are out of sight.
import { expect, test } from "./fixtures.js";
import { mountGroup, settled, watchQueries } from "./group.js";

/** Forty cells of hay, and then one with this text. */
async function openEndingIn(editor, text) {
  await mountGroup(editor.page, [...Array(40).fill("hay\n".repeat(20)), text], {
    config: { top: true },
  });
  await editor.open();
  await settled(editor.page);
}

/** Not `settled()`, which would have every editor search for itself, and so hide a wrong count. */
function firstTotalOf(page, { insert, ...query }) {
  return page.evaluate(
    async ([typed, spec]) => {
      const { stock, group, view, views } = window;
      if (typed) views.at(-1).dispatch({ changes: { from: 0, insert: typed } });
      view.dispatch({ effects: stock.setSearchQuery.of(new stock.SearchQuery(spec)) });
      while (group.coordinator.results.status !== "done") await new Promise(requestAnimationFrame);
      return group.coordinator.results.count;
    },
    [insert, query],
  );
}

/** The requests that carry the second query, from its dispatch to its total. */
async function requestsFor(page, before, query) {
  await firstTotalOf(page, before);
  await settled(page);
  await page.evaluate(() => (window.asked = []));
  await firstTotalOf(page, query);
  return page.evaluate(({ search }) => window.asked.filter((one) => one.search === search), query);
}

// When the machine stalls, counts are dropped and asked for again one by one. Such a round is repeated.
const ROUNDS = { timeout: 60_000 };

test("editors that lack a query are not asked about its next letters", async ({ editor, page }) => {
  await openEndingIn(editor, "dog");
  await watchQueries(page);
  await expect(async () => {
    const first = await requestsFor(page, { search: "x" }, { search: "d" });
    const next = await requestsFor(page, { search: "d" }, { search: "do" });
    expect(first.length).toBeGreaterThan(30);
    // The last, and those in sight.
    expect(next.length).toBeLessThan(6);
  }).toPass(ROUNDS);
  await expect(editor.count).toHaveText("1 match");
});

test("a regexp is put to many editors in a few messages", async ({ editor, page }) => {
  await openEndingIn(editor, "dog");
  await watchQueries(page);
  await expect(async () => {
    const requests = await requestsFor(page, { search: "x" }, { search: "d.g", regexp: true });
    expect(requests.length).toBeGreaterThan(30);
    expect(new Set(requests.map(({ message }) => message)).size).toBeLessThan(6);
  }).toPass(ROUNDS);
  await expect(editor.count).toHaveText("1 match");
});

for (const [what, text, before, after] of [
  ["a space inside a character", "´", { search: " " }, { search: " \u0301" }],
  [
    "a part of a word",
    "dog",
    { search: "do", wholeWord: true },
    { search: "dog", wholeWord: true },
  ],
  ["another case", "Dog", { search: "d", caseSensitive: true }, { search: "do" }],
  ["half of an escape", "d\ng", { search: "d\\" }, { search: "d\\n" }],
  ["plain text, before a regexp", "dog", { search: "x" }, { search: "x|dog", regexp: true }],
  ["a longer query", "dog", { search: "dot" }, { search: "do" }],
  ["the text before an edit", "", { search: "d" }, { search: "do", insert: "dog" }],
]) {
  test(`no match for ${what} does not hide the next query's`, async ({ editor, page }) => {
    await openEndingIn(editor, text);
    expect(await firstTotalOf(page, before)).toBe(0);
    expect(await firstTotalOf(page, after)).toBe(1);
  });
}
