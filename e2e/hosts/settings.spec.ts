// What a host can choose for the bar: its controls, its history, and how a hidden match is uncovered.
import { expect, expectAccessible, test } from "../support/fixtures.js";
import { mountGroup, selected } from "../support/group.js";

test("a control that is removed has no button, key or offer, and its API still works", async ({
  editor,
  page,
}) => {
  const controls = {
    replace: false,
    results: false,
    statistics: false,
    within: false,
    ignoreAccents: false,
  };
  await editor.mount({ doc: "é cat cat", selection: [2, 5], config: { controls } });
  await editor.open();
  await expect(editor.count).toHaveText("1 of 2");
  const removed = [
    "replace",
    "toggleReplace",
    "replaceAll",
    "preserveCase",
    ...Object.keys(controls),
  ];
  await expect(page.locator(removed.map((name) => `[name=${name}]`).join())).toHaveCount(0);
  for (const key of [
    "ControlOrMeta+Alt+Enter",
    "ControlOrMeta+Alt+o",
    "ControlOrMeta+Alt+s",
    "Alt+l",
  ])
    await page.keyboard.press(key);
  expect(await editor.text()).toBe("é cat cat");
  await expect(editor.count).toHaveText("1 of 2");
  await page.evaluate(() => {
    window.ours.toggleResults(window.view);
    window.ours.replaceAll(window.view);
  });
  await expect(page.locator(".cm-search-results")).toBeVisible();
  await expect(editor.stats).toHaveCount(0);
  expect(await editor.text()).toBe("é  ");
  await page.clock.install();
  await editor.field.fill("è");
  await expect(editor.count).toHaveText("No results");
  await page.clock.runFor(1000);
  await page.waitForTimeout(300);
  await expect(page.locator(".cm-search-offer")).toHaveCount(0);
});

test("a setting that has no control is not turned off to make way", async ({ editor, page }) => {
  const config = { controls: { ignoreAccents: false }, options: { ignoreAccents: true } };
  await editor.search("é", "e", { config });
  await editor.button("re").click({ force: true });
  await expect(page.locator(".cm-search-toast")).toHaveText(
    "Cannot be used with “Ignore accents”.",
  );
  await expect(editor.button("re")).toHaveAttribute("aria-pressed", "false");
});

test("an open bar follows a change of its controls, and keeps its query", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.slot = new window.cm.Compartment();
    const extensions = window.slot.of(window.ours.workerSearch({ regexp: true }));
    window.view = new window.cm.EditorView({ parent: document.body, doc: "cat cot", extensions });
  });
  await editor.open();
  await editor.type("c.t");
  await expect(editor.count).toHaveText("1 of 2");
  await page.evaluate(() => {
    const search = window.ours.workerSearch({ regexp: true, controls: { statistics: false } });
    window.view.dispatch({ effects: window.slot.reconfigure(search) });
  });
  await expect(editor.button("statistics")).toHaveCount(0);
  await expect(editor.field).toHaveValue("c.t");
  await expect(editor.count).toHaveText("1 of 2");
});

test("a setting of the wrong kind is refused by its name", async ({ editor, page }) => {
  await editor.mount();
  const messages = await page.evaluate(() =>
    [
      { controls: { replce: false } },
      { controls: { replace: 0 } },
      { controls: null },
      { history: {} },
      { revealMatch: true },
    ].map((config) => {
      try {
        return window.ours.workerSearch(config);
      } catch ({ message }) {
        return message;
      }
    }),
  );
  expect(messages).toEqual([
    'There is no control "replce".',
    'The control "replace" must be true or false.',
    'The setting "controls" must be an object, such as {replace: false}.',
    'The setting "history" must have the functions "load" and "save".',
    'The setting "revealMatch" must be a function.',
  ]);
});

test("the replace row may start closed, and Ctrl-h opens it unless the host has that key", async ({
  editor,
  page,
}) => {
  await editor.mount({ doc: "cat", config: { replaceOpen: false } });
  await editor.open();
  await expect(editor.replaceField).toBeHidden();
  await page.keyboard.press("Control+h");
  await expect(editor.replaceField).toBeVisible();
  await expect(editor.field).toBeFocused();
  await page.keyboard.press("Escape");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Control+h");
  await editor.type("dog\n");
  expect(await editor.text()).toBe("dog");
  await page.evaluate(() => {
    const { cm, ours } = window;
    const keys = cm.Prec.low(cm.keymap.of([{ key: "Ctrl-h", run: cm.deleteCharForward }]));
    window.view.setState(
      cm.EditorState.create({ doc: "cat", extensions: [ours.workerSearch(), keys] }),
    );
  });
  await page.locator(".cm-content").press("Control+h");
  expect(await editor.text()).toBe("at");
  await expect(editor.bar).toHaveCount(0);
});

test("focusResults goes to the list, even one that is still loading", async ({ editor, page }) => {
  await editor.search("cat", "cat");
  const handled = await page.evaluate(() =>
    ["focusResults", "toggleResults", "focusResults"].map((name) => window.ours[name](window.view)),
  );
  expect(handled).toEqual([false, true, true]);
  await expect(page.locator(".cm-search-rows")).toBeFocused();
});

test("editors with one history share it, and a pointer can pick from it", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    window.saved = [];
    const history = {
      load: () => ({ search: ["<b>old</b>", 7, "two\nlines"], replace: "damaged" }),
      save: (entries) => window.saved.push(entries),
    };
    window.views = [0, 1].map(() => window.mount({ doc: "cat <b>old</b>", config: { history } }));
  });
  await editor.open();
  await expect(editor.button("replaceHistory")).toBeHidden();
  await editor.type("cat\n");
  await page.keyboard.press("Escape");
  expect(await page.evaluate(() => window.saved)).toEqual([
    { search: ["<b>old</b>", "two\nlines", "cat"], replace: [] },
  ]);
  await page.evaluate(() => void (window.view = window.views[0]));
  await editor.open();
  await editor.button("searchHistory").click();
  const entries = page.locator(".cm-search-history button:visible");
  await expect(entries).toHaveText(["cat", "two↵lines", "<b>old</b>"]);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(editor.field).toBeFocused();
  await editor.button("searchHistory").click();
  await entries.last().click();
  await expect(editor.field).toHaveValue("<b>old</b>");
  await expect(editor.field).toBeFocused();
  await expect(editor.count).toHaveText("1 of 1");
});

test("a history that throws is ignored", async ({ editor, page }) => {
  await page.evaluate(() => {
    const forbidden = () => {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    };
    window.mount({ doc: "cat", config: { history: { load: forbidden, save: forbidden } } });
  });
  await editor.open();
  await editor.type("cat\ns");
  await page.keyboard.press("ArrowUp");
  await expect(editor.field).toHaveValue("cat");
});

test("the menu has first what applies to this kind of search", async ({ editor, page }) => {
  await editor.search("cat", "cat", { config: { regexp: true } });
  await editor.button("options").click();
  const names = await page
    .locator(".cm-search-menu [name]:visible")
    .evaluateAll((all) => all.map(({ name }) => name));
  expect(names.slice(0, 5)).toEqual([
    "literal",
    "unicodeWords",
    "extendedReplace",
    "goTo",
    "select",
  ]);
  expect(names).toContain("ignoreAccents");
});

/** `window.calls` gets each range that is to be revealed, with the selection at that moment. */
const mountRevealing = (page, doc, how) =>
  page.evaluate(
    ([doc, how]) => {
      window.calls = [];
      const revealMatch = (view, range) => {
        window.calls.push([range.from, range.to, view.state.selection.main.from]);
        if (how === "throws") throw new Error("No such section");
        if (how === "edits" && range.from === 2)
          view.dispatch({ changes: { from: 0, insert: "--" } });
        if (how === "later") return new Promise((resolve) => setTimeout(resolve, 30));
        if (how === "never") return new Promise(() => {});
      };
      window.mount({ doc, config: { revealMatch } });
      window.setQuery({ search: "cat", replace: "dog" });
    },
    [doc, how],
  );

for (const how of ["at once", "later"])
  test(`revealMatch comes before each selection, and commands keep their order when it ends ${how}`, async ({
    editor,
    page,
  }) => {
    await mountRevealing(page, "- cat cat cat", how);
    await page.evaluate(() => {
      for (const name of ["findNext", "findNext", "replaceNext"]) window.ours[name](window.view);
    });
    expect(await editor.text()).toBe("- cat dog cat");
    expect(await page.evaluate(() => window.calls)).toEqual([
      [2, 5, 0],
      [6, 9, 2],
      [10, 13, 9],
    ]);
  });

test("a revealMatch that edits, throws or never ends loses no step", async ({
  editor,
  page,
  problems,
}) => {
  const next = () => page.evaluate(() => window.ours.findNext(window.view));
  await mountRevealing(page, "- cat", "edits");
  await next();
  expect(await editor.selection()).toEqual([4, 7]);
  await mountRevealing(page, "- cat", "throws");
  await next();
  expect(await editor.selection()).toEqual([2, 5]);
  expect(problems.splice(0)).toEqual([expect.stringContaining("No such section")]);
  await mountRevealing(page, "- cat hen", "never");
  await next();
  await expect
    .poll(() => page.evaluate(() => window.ours.getSearchResults(window.view.state).count))
    .toBe(1);
  await page.evaluate(() => window.setQuery({ search: "t" }));
  expect(await editor.settled()).toMatchObject({ status: "done", count: 1 });
});

test("in a group, revealMatch gets the editor that has the match", async ({ editor, page }) => {
  await page.evaluate(() => {
    const { workerSearch } = window.ours;
    window.calls = [];
    const revealMatch = async (view, { from }) =>
      void window.calls.push([window.views.indexOf(view), from]);
    window.ours = {
      ...window.ours,
      workerSearch: (config) => workerSearch({ ...config, revealMatch }),
    };
  });
  await mountGroup(page, ["x", "- x"]);
  await editor.open();
  await editor.type("x\n");
  expect(await selected(page)).toEqual([[1, 2]]);
  expect(await page.evaluate(() => window.calls)).toEqual([
    [0, 0],
    [1, 2],
  ]);
});
