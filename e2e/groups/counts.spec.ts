// The counts of a large group's editors that are out of sight.
import { expect, test } from "../support/fixtures.js";
import { mountGroup, settled, watchQueries } from "../support/group.js";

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
      while (group.results.status !== "done") await new Promise(requestAnimationFrame);
      return group.results.count;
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

for (const query of [{ search: "dog" }, { search: "d.g", regexp: true }])
  test(`${query.search} is put to many editors in a few messages`, async ({ editor, page }) => {
    await openEndingIn(editor, "dog");
    await watchQueries(page);
    const requests = await requestsFor(page, { search: "x" }, query);
    // One for each editor in sight, and one for all the rest.
    expect(requests.length).toBeLessThan(6);
    expect(requests.reduce((sum, { documents }) => sum + documents, 0)).toBe(41);
    await expect(editor.count).toHaveText("1 match");
  });

test("each editor out of sight is counted with its own language's word characters", async ({
  editor,
  page,
}) => {
  await openEndingIn(editor, "$dog dog");
  await page.evaluate(() => {
    const { cm, views, add } = window;
    views.at(-1).dispatch({ effects: cm.StateEffect.appendConfig.of(cm.javascript()) });
    views.push(add("$dog dog", 41));
  });
  expect(await firstTotalOf(page, { search: "dog", wholeWord: true })).toBe(3);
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
