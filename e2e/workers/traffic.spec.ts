// How many messages and transactions things take.
import { expect, test } from "../support/fixtures.js";

/** An editor whose messages and transactions are listed in `window.log`, in order. */
async function watched(editor, doc, config = {}) {
  await editor.page.evaluate(
    ([text, settings]) => {
      const { cm, ours } = window;
      window.log = [];
      window.beforePost(({ method, name, request }) => {
        window.log.push(`post ${name ?? method}`);
        // A slice is measured by the clock, so a stalled machine would add a message.
        if (request?.sliceMs) request.sliceMs *= 1000;
      });
      const record = cm.EditorView.updateListener.of(({ transactions, view }) => {
        for (const tr of transactions) {
          const kind = tr.annotation(ours.searchUpdate)
            ? "results"
            : (tr.annotation(cm.Transaction.userEvent) ?? "other");
          const selected = view.dom.querySelector(".cm-searchMatch-selected")?.textContent;
          const { status, current, count } = ours.getSearchResults(tr.state);
          window.log.push(status === "done" ? `${kind} ${current}/${count} ${selected}` : kind);
        }
      });
      window.mount({
        doc: text,
        config: settings,
        extensions: [record, cm.keymap.of(cm.defaultKeymap)],
      });
    },
    [doc, config],
  );
  await editor.open();
  return async (key) => {
    await editor.page.evaluate(() => (window.log = []));
    await editor.page.keyboard.press(key);
    await editor.settled();
    return editor.page.evaluate(() => window.log);
  };
}

const doc = `nest\n${"hay\n".repeat(20_000)}needle needy`;
const quiet = { suggestions: false, scrollbarMarks: false };

for (const [kind, config] of Object.entries({
  "plain text that is not tallied ahead": { options: { within: [{ from: 0, to: doc.length }] } },
  "a regexp": { regexp: true },
  terms: { options: { anyTerm: true } },
})) {
  test(`with ${kind}, a key takes one message and two transactions, however far its match is`, async ({
    editor,
  }) => {
    const press = await watched(editor, doc, { ...config, ...quiet });
    // These chores cannot be turned off.
    const logOf = async (key) =>
      (await press(key)).filter((entry) => !/termCounts|loosen/.test(entry));
    await press("n");
    expect(await logOf("e")).toEqual(["post step", "other", "select.search 1/3 ne"]);
    expect(await logOf("e")).toEqual(["post step", "other", "select.search 1/2 nee"]);
    expect(await logOf("Enter")).toEqual(["post step", "select.search 2/2 nee"]);
    expect(await logOf("x")).toEqual(["post step", "other", "results null/0 undefined"]);
  });
}

test("suggestions and scrollbar marks come after the total, and a key does not wait for them", async ({
  editor,
  page,
}) => {
  const press = await watched(editor, doc);
  await press("n");
  await press("e");
  await expect
    .poll(() => page.evaluate(() => window.log))
    .toEqual(expect.arrayContaining(["post suggest", "post histogram"]));
  const log = await page.evaluate(() => window.log);
  expect(log.findIndex((entry) => entry === "post suggest")).toBeGreaterThan(
    log.indexOf("select.search 1/3 ne"),
  );
  // A paste, which has not been tallied, comes while the worker has a chore, whose reply cannot have been read yet.
  const during = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const field = document.querySelector("[main-field]");
        const type = (text) => ((field.value = text), field.dispatchEvent(new Event("input")));
        const { postMessage } = Worker.prototype;
        Worker.prototype.postMessage = function (...args) {
          postMessage.apply(this, args);
          if (window.log.at(-1) !== "post suggest") return;
          Worker.prototype.postMessage = postMessage;
          queueMicrotask(() => (type("needle"), resolve(window.log.slice(-3))));
        };
        type("nee");
      }),
  );
  expect(during).toEqual(["post suggest", "post step", "other"]);
});

test("an edit takes one message, and moving the caret or scrolling takes none", async ({
  editor,
  page,
}) => {
  const press = await watched(editor, doc, quiet);
  await press("y");
  await page.locator(".cm-content").focus();
  await press("End");
  expect(await press("y")).toEqual(["input.type", "post view", "results null/20002 undefined"]);
  expect(await press("ArrowLeft")).toEqual(["select null/20002 undefined"]);
  expect(await press("ControlOrMeta+End")).toEqual(["select null/20002 undefined"]);
  await page.evaluate(() => (window.log = []));
  await page
    .locator(".cm-scroller")
    .evaluate((scroller) => (scroller.scrollTop = scroller.scrollHeight / 2));
  await expect
    .poll(() => page.evaluate(() => window.view.viewport.to))
    .toBeLessThan(doc.length * 0.6);
  await expect(editor.marks.first()).toBeAttached();
  await editor.settled();
  expect(await page.evaluate(() => window.log.filter((entry) => entry.startsWith("post")))).toEqual(
    [],
  );
});

test("a filter that refuses every transaction does not hold back the results", async ({
  editor,
  page,
}) => {
  await editor.search("a a", "a");
  await page.evaluate(() => {
    const { cm, view } = window;
    const refuse = cm.EditorState.transactionFilter.of((tr) => (tr.docChanged ? tr : []));
    view.dispatch({ effects: cm.StateEffect.appendConfig.of(refuse) });
    view.dispatch({ changes: { from: 3, insert: " a" } });
  });
  await expect(editor.count).toHaveText("1 of 3");
});
