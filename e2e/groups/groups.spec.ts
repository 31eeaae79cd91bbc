import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, selected, settled, texts } from "../support/group.js";

test("members share the query and one bar, and the counter and steps cover them all", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["no", "cat cat", "none", "a Cat"]);
  await editor.open();
  await page.keyboard.type("cat");
  await expect(editor.count).toHaveText("1 of 3");
  await expect(editor.marks).toHaveCount(3);
  for (const [key, number, place] of [
    ["Enter", 2, [1, 4]],
    ["Enter", 3, [3, 2]],
    ["Enter", 1, [1, 0]],
    ["Shift+Enter", 3, [3, 2]],
    ["Shift+Enter", 2, [1, 4]],
  ]) {
    await page.keyboard.press(key);
    expect(await selected(page)).toEqual([place]);
    await expect(editor.count).toHaveText(`${number} of 3`);
  }
  await page.keyboard.press("Alt+c");
  expect(await settled(page)).toEqual({ status: "done", count: 2, current: 2, error: null });
  await page.getByLabel("Cell 3").press("ControlOrMeta+f");
  await expect(editor.bar).toHaveCount(1);
  await expect(page.locator(".cm-editor").nth(2).locator("[name=search]")).toHaveValue("cat");
  await page.keyboard.press("Escape");
  await expect(editor.marks).toHaveCount(0);
  expect((await settled(page)).status).toBe("idle");
  await page.keyboard.press("F3");
  await expect(page.getByLabel("Cell 2")).toBeFocused();
});

test("200 editors are searched, stepped through and replaced in, on at most two workers", async ({
  editor,
  page,
}) => {
  const docs = Array.from(
    { length: 200 },
    (_, index) => `cell ${index}\n${index % 50 === 49 ? "needle" : "hay"} word`,
  );
  await mountGroup(page, docs, { readOnly: [99], config: { top: true } });
  await editor.open();
  await page.keyboard.type("needle");
  await expect(editor.count).toHaveText("1 of 4");
  for (const index of [99, 149, 199, 49]) {
    await page.keyboard.press("Enter");
    expect(await selected(page)).toEqual([[index, `cell ${index}\n`.length]]);
    await expect(editor.selected).toBeInViewport();
    await expect(editor.field).toBeInViewport();
    await expect(editor.field).toBeFocused();
  }
  await editor.field.fill("word");
  await expect(editor.count).toHaveText("50 of 200");
  await editor.count.click();
  await page.keyboard.type("177\n");
  expect((await selected(page))[0][0]).toBe(176);
  await editor.replaceField.fill("term");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(
    docs.map((doc, index) => (index === 99 ? doc : doc.replace("word", "term"))),
  );
  await expect(editor.bar).toContainText("replaced 199 matches. Left 1");
  expect(
    await page.evaluate(
      () => new Set(window.views.map(({ state }) => window.cm.undoDepth(state))).size,
    ),
  ).toBe(2);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await texts(page)).toEqual(docs);
  expect(page.workers().length).toBeLessThanOrEqual(2);
});

test("replacing one at a time crosses editors, and passes over read-only ones", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "a", "a a"], { readOnly: [1] });
  await editor.open();
  await page.keyboard.type("a");
  await editor.replaceField.focus();
  await page.keyboard.type("b\n\n\nc\n");
  expect(await texts(page)).toEqual(["b", "a", "b bc"]);
});

test("each command goes by the query of its call", async ({ editor, page }) => {
  await mountGroup(page, ["a b", "a b"]);
  await page.evaluate(() => {
    window.setQuery({ search: "a", replace: "1" });
    window.ours.replaceAll(window.view);
    window.setQuery({ search: "b", replace: "2" }, {}, window.views[1]);
    window.ours.replaceAll(window.views[1]);
    window.setQuery({ search: "1", replace: "never" });
  });
  expect(await texts(page)).toEqual(["1 2", "1 2"]);
  await expect(editor.bar).toHaveCount(0);
});

test("editors may join, move and leave", async ({ editor, page }) => {
  await mountGroup(page, ["x", "x x"]);
  await editor.open();
  await page.keyboard.type("x");
  await page.evaluate(() => void window.views.push(window.add("x x x", 2)));
  await expect(editor.count).toHaveText("1 of 6");
  await expect(editor.marks).toHaveCount(6);
  await page.evaluate(() => window.views[1].dom.before(window.views[2].dom));
  await page.keyboard.press("Enter");
  expect(await selected(page)).toEqual([[2, 0]]);
  await page.evaluate(() => window.views.pop().destroy());
  await expect(editor.count).toHaveText("3 matches");
  await page.evaluate(() => window.views[1].dispatch({ changes: { from: 0, insert: "x " } }));
  await expect(editor.count).toHaveText("4 matches");
  await page.evaluate(() => window.views.shift().destroy());
  await expect(editor.marks).toHaveCount(0);
});

test("find in selection keeps to its own editor", async ({ editor, page }) => {
  await mountGroup(page, ["a a\na", "a"]);
  await page.evaluate(() => window.view.dispatch({ selection: { anchor: 0, head: 3 } }));
  await editor.open();
  await editor.field.fill("a");
  await editor.button("within").click();
  await editor.replaceField.fill("b");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(["b b\na", "a"]);
  await editor.button("within").click();
  expect((await settled(page)).count).toBe(2);
});

test("the list has each editor's lines under a heading", async ({ editor, page }) => {
  await mountGroup(page, ["cat", "none", "dog\ncat\ncats"], { config: { results: true } });
  await editor.open();
  await page.keyboard.type("cat");
  const options = page.locator(".cm-search-results [role=option]");
  const rows = page.locator(".cm-search-results :is([role=option], .cm-search-heading)");
  await expect(rows).toHaveText(["Cell 1 1 line", "1 cat", "Cell 3 2 lines", "2 cat", "3 cats"]);
  // A heading is no option. Each row has its member's name instead.
  await expect(options).toHaveText(["1 cat", "2 cat", "3 cats"]);
  await expect(options.last()).toHaveAccessibleDescription("Cell 3");
  await expectAccessible(page);
  await options.last().click();
  expect(await selected(page)).toEqual([[2, 8]]);
  await page.keyboard.press("ArrowUp");
  await expect(editor.count).toHaveText("2 of 3");
  await page.keyboard.press("ArrowUp");
  await expect(editor.count).toHaveText("1 of 3");
});

test("one member's failure is the group's", async ({ editor, page }) => {
  await mountGroup(page, ["b", `${"a".repeat(60)}!`], {
    config: { regexp: true, regexpTimeout: 300 },
  });
  await editor.open();
  await editor.field.fill("(a+)+\\1?$");
  await expect(page.getByRole("alert")).toContainText("took too long");
  await editor.field.fill("b|!");
  await expect(editor.count).toHaveText("1 of 2");
});

test("a regexp that runs away among many is blamed on its own editor", async ({ editor, page }) => {
  const docs = Array.from({ length: 30 }, (_, index) =>
    index === 20 ? `${"a".repeat(60)}!` : "a",
  );
  await mountGroup(page, docs, { config: { regexp: true, regexpTimeout: 1500 } });
  await editor.open();
  await editor.field.fill("(a+)+\\1?$");
  await expect(page.getByRole("alert")).toContainText("took too long");
  await page.evaluate(() => window.views[20].dispatch({ changes: { from: 60, to: 61 } }));
  await expect.poll(() => settled(page)).toMatchObject({ status: "done", count: 30 });
});

test("the demo has a notebook", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("A notebook");
  await expect(page.locator(".cell .cm-search-count")).toHaveText(/^1 of \d\d+$/);
  await page.keyboard.press("Shift+Enter");
  await expect(page.locator(".cell").last().locator(".cm-searchMatch-selected")).toBeInViewport();
  await expect(demo.field).toBeInViewport();
  await expectAccessible(page);
  await page.getByLabel("Sample").selectOption("Typos");
  await expect(demo.count).toHaveText("1 of 14");
});

test("the page goes on when an editor is destroyed while the list asks for its rows", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["cat\ncat", "cat\n".repeat(200)], { config: { results: true } });
  await editor.open();
  await page.keyboard.type("cat");
  await expect(page.locator(".cm-search-summary")).toHaveText("202 lines");
  await page.getByRole("listbox", { name: "Lines" }).evaluate((list) => {
    list.addEventListener("scroll", () => window.views.pop().destroy(), { once: true });
    list.scrollTop = 2000;
  });
  await expect(page.locator(".cm-search-summary")).toHaveText("2 lines");
  await expect(page.locator(".cm-search-results [data-line]")).toHaveCount(2);
});

test("the list follows another editor's ranges to search within", async ({ editor, page }) => {
  await mountGroup(page, ["a", "a1\na2"], { config: { results: true } });
  await editor.open();
  for (const [from, row] of [
    [0, "1 a1"],
    [3, "2 a2"],
  ]) {
    await page.evaluate(
      (within) => window.setQuery({ search: "a" }, { within }, window.views[1]),
      [{ from, to: from + 2 }],
    );
    await expect(page.locator(".cm-search-results [data-line]")).toHaveText([row]);
  }
});

test("an editor whose extension is made anew stays the member that it was", async ({
  page,
  editor,
}) => {
  await mountGroup(page, ["a a", "a"]);
  await editor.settled();
  await page.evaluate(() => {
    const { ours, view, group } = window;
    window.setQuery({ search: "a", replace: "b" }, { within: [{ from: 0, to: 1 }] });
    ours.replaceAll(view);
    view.dispatch({ effects: window.slot.reconfigure(ours.workerSearch({ group })) });
  });
  expect(await texts(page)).toEqual(["b a", "a"]);
  expect((await settled(page)).count).toBe(0);
});

test("a replacement within ranges does not spread when their editor is destroyed", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "a a"]);
  await editor.settled();
  await page.evaluate(() => {
    const scoped = window.views.pop();
    window.setQuery({ search: "a", replace: "b" }, { within: [{ from: 0, to: 1 }] }, scoped);
    window.ours.replaceAll(scoped);
    scoped.destroy();
  });
  expect(await texts(page)).toEqual(["a"]);
  expect((await settled(page)).count).toBe(1);
});

test("each queued replacement keeps the ranges of its call", async ({ editor, page }) => {
  await mountGroup(page, ["a a a a", "a"]);
  await editor.settled();
  await page.evaluate(() => {
    for (const from of [0, 2, 4]) {
      window.setQuery({ search: "a", replace: `<${from}>` }, { within: [{ from, to: from + 1 }] });
      window.ours.replaceAll(window.view);
    }
  });
  expect(await texts(page)).toEqual(["<0> <2> <4> a", "a"]);
});

/** The last are out of sight, and so are told of a query late. */
const MANY = Array.from({ length: 12 }, () => `eee${"\n".repeat(20)}`);

test("an editor that is behind changes only what it sets", async ({ editor, page }) => {
  await mountGroup(page, MANY);
  await editor.settled();
  await expect.poll(() => page.evaluate(() => window.views[10].inView)).toBe(false);
  await page.evaluate(() => {
    const { ours, stock, views } = window;
    window.setQuery({ search: "ee" });
    views[10].dispatch({ effects: ours.setSearchOptions.of({ overlap: true }) });
    stock.openSearchPanel(views[11]);
  });
  await expect(editor.field).toHaveValue("ee");
  await expect(editor.count).toHaveText("24 matches");
});

test("a host that applies transactions late has every editor replaced in", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "b", "b"], { delays: true, readOnly: [2] });
  await editor.settled();
  await page.evaluate(() => window.setQuery({ search: "a" }));
  await expect.poll(() => settled(page)).toMatchObject({ count: 1 });
  await page.evaluate(async () => {
    while (window.underWay > 0) await new Promise(requestAnimationFrame);
    window.setQuery({ search: "b", replace: "c" });
    window.ours.replaceAll(window.view);
  });
  await expect.poll(() => texts(page)).toEqual(["a", "c", "b"]);
  expect(
    await page.evaluate(() => window.ours.getSearchDetails(window.view.state).lastReplace),
  ).toEqual({ replaced: 1, left: 1 });
});

test("after the bar has closed, the group is idle until a query is set again", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "a"]);
  await editor.open();
  await page.keyboard.type("a");
  await page.keyboard.press("Escape");
  await page.evaluate(() => void window.views.push(window.add("a", 2)));
  expect((await settled(page)).status).toBe("idle");
  await page.evaluate(() => {
    const { stock, view } = window;
    view.dispatch({ effects: stock.setSearchQuery.of(stock.getSearchQuery(view.state)) });
  });
  expect(await settled(page)).toMatchObject({ status: "done", count: 3 });
});

test("nothing is replaced while one editor fails, and the count comes once it has left", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["e", "!", ...MANY]);
  await editor.open();
  await page.evaluate(() => {
    const test = (text) => text !== "!" || JSON.parse(text);
    window.setQuery({ search: "e+|!", regexp: true, replace: "x", test });
  });
  await expect(page.getByRole("alert")).toContainText("threw");
  await page.evaluate(() => window.ours.replaceAll(window.view));
  expect(await texts(page)).toEqual(["e", "!", ...MANY]);
  await page.evaluate(() => window.views[1].destroy());
  await expect(editor.count).toHaveText("13 matches");
});

test("findMatches goes by the query of its call", async ({ editor, page }) => {
  await mountGroup(page, ["a b", "b a"]);
  await editor.settled();
  const found = await page.evaluate(() =>
    Promise.all(
      ["a", "b", ""].map((search) => {
        window.setQuery({ search });
        return window.ours.findMatches(window.views[1]);
      }),
    ),
  );
  expect(found).toMatchObject([[{ from: 2 }], [{ from: 0 }], []]);
});

test("queued commands go on from the old selection, and leave a new one alone", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "a a", "a a"]);
  await editor.settled();
  await page.evaluate(() => {
    const { ours, view, views } = window;
    window.setQuery({ search: "a", replace: "b" });
    view.dispatch({ selection: { anchor: 0, head: 1 } });
    ours.replaceNext(view);
    ours.replaceNext(view);
    views[2].dispatch({ selection: { anchor: 2, head: 3 } });
    view.dispatch({ changes: { from: 0, insert: "- " } });
  });
  expect(await texts(page)).toEqual(["- b", "b a", "a a"]);
  expect(await settled(page)).toMatchObject({ count: 3, current: 3 });
});

test("undo in the bar takes back replacements in their order, and nothing else", async ({
  editor,
  page,
}) => {
  await mountGroup(page, ["a", "a", "a", "a"]);
  await page.evaluate(() =>
    window.views.forEach((view) => view.dispatch({ changes: { from: 1, insert: "!" } })),
  );
  await editor.open();
  await page.keyboard.type("a");
  await editor.replaceField.focus();
  await page.keyboard.type("b\n");
  await editor.button("replaceAll").click();
  expect(await texts(page)).toEqual(["b!", "b!", "b!", "b!"]);
  await page.evaluate(() => window.views[3].dispatch({ changes: { from: 2, insert: "?" } }));
  for (const [key, expected] of [
    ["z", ["b!", "a!", "a!", "b!?"]],
    ["z", ["a!", "a!", "a!", "b!?"]],
    ["z", ["a!", "a!", "a!", "b!?"]],
    ["Shift+Z", ["b!", "a!", "a!", "b!?"]],
    ["Shift+Z", ["b!", "b!", "b!", "b!?"]],
  ]) {
    await page.keyboard.press(`ControlOrMeta+${key}`);
    expect(await texts(page)).toEqual(expected);
  }
});
