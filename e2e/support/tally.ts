// Following the transactions and the questions that keys in the bar cause.
import { expect } from "./fixtures.js";

/** `window.log` gets each transaction and question, and `window.quiet()` resolves once no question is under way. */
export async function watch(editor, doc, config = {}) {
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
      let lastKey = 0;
      addEventListener("input", () => (lastKey = performance.now()), true);
      // A question may take several slices.
      window.beforePost(({ name, request }) => {
        // A pause on "No results" asks this, and a busy machine makes pauses. At a key it counts.
        if (name === "loosen" && performance.now() - lastKey > 200) return;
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
export async function logOf(page, action) {
  await page.evaluate(() => window.quiet().then(() => (window.log = [])));
  await action();
  return page.evaluate(() => window.quiet().then(() => window.log));
}

/** Types so that every key finds its tally ready. */
export async function typeTallied(page, text) {
  for (const key of text) await logOf(page, () => page.keyboard.type(key));
}
