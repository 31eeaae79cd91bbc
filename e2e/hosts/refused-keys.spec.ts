// Hosts that refuse, change or fail on the transaction of a key in the bar.
import { expect, test } from "../support/fixtures.js";
import { logOf, typeTallied, watch } from "../support/tally.js";

/** `filter` is the source of a transaction filter. */
function addFilter(page, filter) {
  return page.evaluate(`view.dispatch({
    effects: cm.StateEffect.appendConfig.of(cm.EditorState.transactionFilter.of(${filter})),
  })`);
}

for (const [verdict, made] of [
  ["refuses", "[]"],
  ["replaces", "({ selection: { anchor: 0 } })"],
  ["moves", "[tr, { selection: { anchor: 0 } }]"],
]) {
  test(`a key is not lost where the host's filter ${verdict} its selection`, async ({
    editor,
    page,
  }) => {
    await watch(editor, "cap cab\n[locked: cat]\ncar cat");
    await addFilter(
      page,
      `(tr) => tr.selection && tr.newDoc.lineAt(tr.newSelection.main.head).number === 2 ? ${made} : tr`,
    );
    await typeTallied(page, "cat");
    await expect(editor.field).toHaveValue("cat");
    await expect(editor.count).toHaveText("2 matches");
    await editor.replaceField.fill("dog");
    await editor.button("replaceAll").click();
    await expect.poll(() => editor.text()).toBe("cap cab\n[locked: dog]\ncar dog");
  });
}

for (const [when, delay] of [
  ["at once", 0],
  ["later", 400],
]) {
  test(`a key is not lost where a host that applies transactions ${when} drops its selection`, async ({
    editor,
    page,
  }) => {
    await watch(editor, "cap cab\n[locked: cat]\ncar cat");
    await typeTallied(page, "ca");
    await page.evaluate((delay) => {
      window.view.dispatchTransactions = (all, view) => {
        const { selection, newDoc } = all[0];
        if (selection && newDoc.lineAt(selection.main.head).number === 2) return;
        if (delay) setTimeout(() => view.update(all), delay);
        else view.update(all);
      };
    }, delay);
    await editor.replaceField.fill("dog");
    await editor.field.focus();
    await page.keyboard.press("End");
    await page.evaluate(() => window.quiet());
    // Where the host delays, the key and the command then wait side by side.
    await page.evaluate(() => window.view.dispatch({}));
    await page.keyboard.type("t");
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    await expect.poll(() => editor.text()).toBe("cap cab\n[locked: dog]\ncar dog");
    await expect(editor.field).toHaveValue("cat");
  });
}

test("a query that the host's filter changes gets its own answer", async ({ editor, page }) => {
  await watch(editor, "foo foo Foo foo");
  await addFilter(
    page,
    `(tr) => {
      const query = tr.effects.findLast((effect) => effect.is(stock.setSearchQuery))?.value;
      const smart = query && new stock.SearchQuery({ ...query, caseSensitive: /[A-Z]/.test(query.search) });
      return smart ? [tr, { effects: stock.setSearchQuery.of(smart) }] : tr;
    }`,
  );
  await typeTallied(page, "F");
  await expect(editor.count).toHaveText("1 of 1");
  expect(await editor.selection()).toEqual([8, 9]);
});

/** `setUp` is source that gets `fail(position)`, which throws for a position in the second line. */
for (const [culprit, setUp] of Object.entries({
  scrollToMatch: `view.dispatch({ effects: cm.StateEffect.appendConfig.of(stock.search({
    scrollToMatch: (range) => (fail(range.from), cm.EditorView.scrollIntoView(range)),
  })) })`,
  transactionFilter: `view.dispatch({ effects: cm.StateEffect.appendConfig.of(
    cm.EditorState.transactionFilter.of((tr) => (fail(tr.selection?.main.from), tr)),
  ) })`,
  dispatchTransactions: `view.dispatchTransactions = (all) =>
    (fail(all[0].selection?.main.from), view.update(all))`,
})) {
  test(`a key is not lost where the host's ${culprit} throws for its match`, async ({
    editor,
    page,
    problems,
  }) => {
    await watch(editor, "cap cab\n[locked: cat]\ncar cat");
    await page.evaluate(`{
      const fail = (at = 0) => { if (view.state.doc.lineAt(at).number === 2) throw new Error("locked"); };
      void (${setUp});
    }`);
    await editor.replaceField.fill("dog");
    await editor.field.focus();
    await typeTallied(page, "cat");
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    await expect.poll(() => editor.text()).toBe("cap cab\n[locked: dog]\ncar dog");
    await expect(editor.field).toHaveValue("cat");
    expect(new Set(problems.splice(0).map((problem) => problem.includes("locked")))).toEqual(
      new Set([true]),
    );
  });
}

test("keys are not lost where the host's scrollToMatch dispatches", async ({ editor, page }) => {
  await watch(editor, "cap cab\ncar cat");
  await page.evaluate(() => {
    const { view, cm, stock } = window;
    const scrollToMatch = (range) => {
      view.dispatch({ effects: cm.EditorView.announce.of("A match") });
      return cm.EditorView.scrollIntoView(range);
    };
    view.dispatch({ effects: cm.StateEffect.appendConfig.of(stock.search({ scrollToMatch })) });
  });
  await typeTallied(page, "cat");
  await expect(editor.field).toHaveValue("cat");
  await expect(editor.count).toHaveText("1 of 1");
  expect(await editor.selection()).toEqual([12, 15]);
});

test("a key stays in the field through the host's own edit, while it waits to be sent again", async ({
  editor,
  page,
}) => {
  await watch(editor, "cap cab cas\n[locked: cats]\ncar cats");
  await typeTallied(page, "ca");
  await page.evaluate(() => {
    const { view } = window;
    window.shown = [];
    const apply = (all) => {
      view.update(all);
      window.shown.push(view.dom.querySelector("[main-field]").value);
    };
    view.dispatchTransactions = (all) => {
      const { selection, newDoc } = all[0];
      if (!selection || newDoc.lineAt(selection.main.head).number !== 2) setTimeout(apply, 20, all);
      else if (!window.shown.length)
        setTimeout(() => view.dispatch({ changes: { from: newDoc.length, insert: "!" } }));
    };
  });
  await page.keyboard.type("t");
  await expect(editor.count).toHaveText("2 matches");
  expect(await page.evaluate(() => [...new Set(window.shown)])).toEqual(["cat"]);
});

for (const [name, key, kept] of [
  ["field", "t", "ca"],
  ["replaceField", "g", "do"],
]) {
  test(`nothing is replaced when the host has dropped the last key in the ${name}`, async ({
    editor,
    page,
  }) => {
    await watch(editor, "cap cat");
    await typeTallied(page, "ca");
    await editor.replaceField.fill("do");
    await logOf(page, () => editor[name].press("End"));
    await page.evaluate(() => {
      const { view, stock } = window;
      view.dispatchTransactions = (all) =>
        all[0].effects.some((effect) => effect.is(stock.setSearchQuery)) || view.update(all);
    });
    await page.keyboard.type(key);
    await page.keyboard.press("ControlOrMeta+Alt+Enter");
    await expect(editor.bar).toContainText("Nothing was replaced. The editor refused");
    await expect(editor[name]).toHaveValue(kept);
    expect(await editor.text()).toBe("cap cat");
  });
}

test("the way back is kept when the host drops the key that would have taken it", async ({
  editor,
  page,
}) => {
  await watch(editor, "one cat");
  await typeTallied(page, "ca");
  await page.evaluate(() => {
    const { view } = window;
    let isFirst = true;
    view.dispatchTransactions = (all) => (isFirst ? (isFirst = false) : view.update(all));
  });
  await page.keyboard.type("x");
  await expect(editor.count).toHaveText("No results");
  await expect.poll(() => editor.selection()).toEqual([0, 0]);
});
