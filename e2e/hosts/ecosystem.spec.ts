import { expect, test } from "../support/fixtures.js";

for (const order of ["alone", "before basicSetup", "after basicSetup", "beside search()"]) {
  test(`works ${order}, with each match marked once`, async ({ editor, page }) => {
    await page.evaluate((place) => {
      const { cm, ours, stock } = window;
      const extensions = {
        alone: [ours.workerSearch()],
        "before basicSetup": [ours.workerSearch(), cm.basicSetup],
        "after basicSetup": [cm.basicSetup, ours.workerSearch()],
        "beside search()": [stock.search({ top: true }), ours.workerSearch()],
      }[place];
      window.view = new cm.EditorView({ parent: document.body, doc: "ΟΔΟΣ x οδος", extensions });
    }, order);
    await editor.open();
    await page.keyboard.type("οδος");
    await expect(editor.marks).toHaveCount(2);
    await page.keyboard.press("Escape");
    // The stock cursor does not take the first word for a match.
    for (const expected of [
      [7, 11],
      [0, 4],
    ]) {
      await page.keyboard.press("F3");
      expect(await editor.selection()).toEqual(expected);
    }
  });
}

test("the stock commands and queries keep working", async ({ editor, page }) => {
  await editor.mount({ doc: "a b a" });
  const seen = await page.evaluate(() => {
    const { stock, view } = window;
    const query = new stock.SearchQuery({ search: "a", replace: "c" });
    stock.openSearchPanel(view);
    view.dispatch({ effects: stock.setSearchQuery.of(query) });
    const facts = [stock.searchPanelOpen(view.state), stock.getSearchQuery(view.state) === query];
    stock.findPrevious(view);
    stock.replaceNext(view);
    return facts;
  });
  expect(seen).toEqual([true, true]);
  expect(await editor.text()).toBe("a b c");
  await expect(editor.count).toHaveText("1 of 1");
  await page.evaluate(() => window.stock.closeSearchPanel(window.view));
  await expect(editor.bar).toHaveCount(0);
  expect((await editor.settled()).status).toBe("idle");
});

test("literal and test stay when the field is edited", async ({ editor, page }) => {
  await editor.search("\\n \\n \\n", "");
  await page.evaluate(() =>
    window.setQuery({
      search: "x",
      literal: true,
      test: (text, _, from) => text === "\\n" && from > 0,
    }),
  );
  await editor.field.fill("\\n");
  await expect(editor.count).toHaveText("1 of 2");
  await editor.button("replaceAll").click();
  expect(await editor.text()).toBe("\\n  ");
});

test("a test that throws is reported in the bar", async ({ editor, page }) => {
  await editor.search("a", "");
  await page.evaluate(() => window.setQuery({ search: "a", test: () => JSON.parse("{") }));
  await expect(page.getByRole("alert")).toContainText("test function threw");
  await page.evaluate(() => window.setQuery({ search: "a" }));
  await expect(editor.count).toHaveText("1 match");
});

test("top, scrollToMatch, phrases, the key scope and user events are the stock ones", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm } = window;
    window.log = [];
    const scrollToMatch = (range) => (
      window.log.push(`scroll ${range.from}`),
      cm.EditorView.scrollIntoView(range)
    );
    window.mount({
      doc: "a a",
      config: { top: true, scrollToMatch },
      extensions: [
        cm.EditorState.allowMultipleSelections.of(true),
        cm.EditorState.phrases.of({
          Find: "Suchen",
          "$1 of $2": "$1 von $2",
          "replace all": "alle ersetzen",
        }),
        cm.keymap.of([{ key: "F8", scope: "search-panel", run: () => window.log.push("F8") > 0 }]),
        cm.EditorView.updateListener.of(({ transactions }) =>
          window.log.push(
            ...transactions.flatMap((tr) => tr.annotation(cm.Transaction.userEvent) ?? []),
          ),
        ),
      ],
    });
  });
  await editor.open();
  await page.locator(".cm-panels-top").getByLabel("Suchen").fill("a");
  await expect(editor.count).toHaveText("1 von 2");
  await page.keyboard.press("F8");
  await editor.button("replaceNext").click();
  await page.evaluate(() => window.ours.selectMatches(window.view));
  await page.getByRole("button", { name: "alle ersetzen" }).click();
  await editor.settled();
  expect((await page.evaluate(() => window.log)).join()).toBe(
    "scroll 0,select.search,F8,input.replace,scroll 1,select.search,select.search.matches,input.replace.all",
  );
});

test("matches take one-dark's colours", async ({ editor, page }) => {
  await page.evaluate(() => void window.mount({ doc: "a a", extensions: window.cm.oneDark }));
  await editor.open();
  await page.keyboard.type("a");
  await expect(editor.selected).toHaveCSS("background-color", "rgba(97, 153, 255, 0.184)");
  await expect(editor.marks.last()).toHaveCSS("background-color", "rgba(114, 161, 255, 0.35)");
});

for (const search of ["needle", "\\n  let"]) {
  test(`a folded match of ${search} is counted, and unfolded when it is reached`, async ({
    editor,
    page,
  }) => {
    await page.evaluate(() => {
      const { cm } = window;
      const view = window.mount({
        doc: "if (x) {\n  let needle;\n}",
        extensions: [cm.basicSetup, cm.javascript()],
      });
      cm.forceParsing(view, view.state.doc.length, 10_000);
      cm.foldCode(view);
    });
    await editor.open();
    await page.evaluate((text) => window.setQuery({ search: text }), search);
    await expect(editor.count).toHaveText("1 match");
    await expect(page.locator(".cm-foldPlaceholder")).toHaveCount(1);
    await page.keyboard.press("Enter");
    await expect(editor.selected.last()).toHaveText(/needle|let/);
  });
}

test("vim's own search keeps its marks", async ({ editor, page }) => {
  await page.evaluate(() =>
    window
      .mount({ doc: "x foo y foo", extensions: [window.cm.vim(), window.cm.basicSetup] })
      .focus(),
  );
  await page.keyboard.type("/foo");
  await page.keyboard.press("Enter");
  await page.keyboard.press("n");
  await expect(editor.marks).toHaveCount(2);
  expect(await editor.selection()).toEqual([8, 8]);
  expect(page.workers()).toEqual([]);
});

test("editors on one page, one in a shadow root, keep apart", async ({ editor, page }) => {
  await editor.search("a a", "a");
  await page.evaluate(() => {
    const host = document.body.appendChild(document.createElement("div"));
    window.mount({ doc: "b b b", parent: host.attachShadow({ mode: "open" }) });
  });
  await editor.open();
  await page.keyboard.type("b");
  await page.keyboard.press("Enter");
  await expect(editor.count).toHaveText(["1 of 2", "2 of 3"]);
  await expect(editor.bar.last()).toHaveCSS("container-type", "inline-size");
});

test("setState ends the old search and its promises, and starts afresh", async ({
  editor,
  page,
}) => {
  await editor.search("a a", "a");
  const ends = await page.evaluate(() => {
    const { view, ours } = window;
    ours.replaceAll(view);
    const promises = [
      ours.searchSettled(view),
      ours.findMatches(view),
      ours.searchStatistics(view),
    ];
    view.setState(window.stateFor({ doc: "a a a" }));
    return Promise.allSettled(promises).then((results) => results.map(({ status }) => status));
  });
  expect(ends).toEqual(["fulfilled", "rejected", "rejected"]);
  await editor.open();
  await page.keyboard.type("a");
  await expect(editor.count).toHaveText("1 of 3");
  await expect.poll(() => page.workers().length).toBe(1);
});

test("it can be reconfigured, taken out and put back", async ({ editor, page }) => {
  await page.evaluate(() => {
    const { cm, ours } = window;
    const slot = new cm.Compartment();
    window.view = new cm.EditorView({
      parent: document.body,
      doc: "a a",
      extensions: slot.of(ours.workerSearch()),
    });
    window.configure = (config) =>
      window.view.dispatch({ effects: slot.reconfigure(config ? ours.workerSearch(config) : []) });
  });
  await editor.open();
  await page.keyboard.type("a");
  await page.evaluate(() => window.configure({ scrollbarMarks: false }));
  await expect(editor.count).toHaveText("1 of 2");
  await expect(page.locator(".cm-search-marks")).toHaveCount(0);
  await page.evaluate(() => window.configure(null));
  await expect(editor.marks).toHaveCount(0);
  await expect.poll(() => page.workers().length).toBe(0);
  await page.evaluate(() => window.configure({}));
  await editor.open();
  await expect(editor.count).toHaveText("1 of 2");
});

test("it can be added to an editor whose stock panel is open, and taken out again", async ({
  editor,
  page,
}) => {
  await page.evaluate(() => {
    const { cm, ours, stock } = window;
    const slot = new cm.Compartment();
    const view = new cm.EditorView({
      parent: document.body,
      doc: "a a",
      extensions: [cm.basicSetup, stock.search(), slot.of([])],
    });
    stock.openSearchPanel(view);
    view.dispatch({ effects: stock.setSearchQuery.of(new stock.SearchQuery({ search: "a" })) });
    window.view = view;
    window.configure = (on) =>
      view.dispatch({ effects: slot.reconfigure(on ? ours.workerSearch() : []) });
  });
  for (const on of [true, false]) {
    await page.evaluate((wanted) => window.configure(wanted), on);
    await editor.settled();
    await expect(editor.marks).toHaveCount(2);
    await expect(editor.bar).toHaveCount(Number(on));
    await expect(editor.field).toHaveValue("a");
  }
});
