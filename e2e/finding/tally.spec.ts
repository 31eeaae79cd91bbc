// A key whose answer the worker has tallied ahead.
import fc from "fast-check";
import { expect, test } from "../support/fixtures.js";

/** `window.log` gets each transaction and question, and `window.quiet()` resolves once no question is under way. */
async function watch(editor, doc, config = {}) {
  await editor.page.evaluate(
    ([doc, config]) => {
      const { cm, ours } = window;
      window.log = [];
      let unanswered = 0;
      const { postMessage } = Worker.prototype;
      const heard = new WeakSet();
      Worker.prototype.postMessage = function (...message) {
        unanswered++;
        if (!heard.has(this))
          this.addEventListener("message", ({ data }) => data.id && unanswered--);
        heard.add(this);
        postMessage.apply(this, message);
      };
      const rounds = new Set();
      // A question may take several slices.
      window.beforePost(({ name, request }) => {
        if (name && !rounds.has(request.round)) window.log.push(name);
        rounds.add(request?.round);
      });
      window.quiet = async () => {
        await ours.searchSettled(window.view);
        do await new Promise((resolve) => setTimeout(resolve));
        while (unanswered > 0);
      };
      const record = cm.EditorView.updateListener.of(({ transactions, view }) => {
        for (const { state } of transactions) {
          const { status, count, current } = ours.getSearchResults(state);
          const { from, to } = state.selection.main;
          const marks = view.dom.querySelectorAll(".cm-searchMatch").length;
          window.log.push({ status, count, current, from, to, marks });
        }
      });
      window.mount({
        doc,
        extensions: record,
        config: { ...config, suggestions: false, scrollbarMarks: false },
      });
    },
    [doc, config],
  );
  await editor.open();
  await expect.poll(() => editor.page.evaluate(() => window.log)).toContain("tally");
}

/** Does something once the worker is idle, and returns what followed until it is idle again. */
async function logOf(page, action) {
  await page.evaluate(() => window.quiet().then(() => (window.log = [])));
  await action();
  return page.evaluate(() => window.quiet().then(() => window.log));
}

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

/** Types so that every key finds its tally ready. */
async function typeTallied(page, text) {
  for (const key of text) await logOf(page, () => page.keyboard.type(key));
}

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
