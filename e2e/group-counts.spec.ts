// The counts of a large group's editors that are out of sight.
import { expect, test } from "./fixtures.js";
import { mountGroup, settled } from "./group.js";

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

test("editors that lack a query are not asked about its next letters", async ({ editor, page }) => {
  await openEndingIn(editor, "dog");
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.asked = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] === "askAll")
        window.asked.push(...message.argumentList[0].value.map(({ query }) => query?.search));
      postMessage.call(this, message, ...rest);
    };
  });
  for (const search of ["d", "do"]) expect(await firstTotalOf(page, { search })).toBe(1);
  const asked = await page.evaluate(() => window.asked);
  expect(asked.filter((search) => search === "d").length).toBeGreaterThan(30);
  // The last, and those in sight.
  expect(asked.filter((search) => search === "do").length).toBeLessThan(6);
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
