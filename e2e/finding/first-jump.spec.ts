// Steps while the worker has yet to get the text.
import { expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

const HAY = "hay\n".repeat(20_000);
const selection = (page) => page.evaluate(() => window.view.state.selection.main.from);

/** An editor whose worker loads only when the function returned is called. */
async function mountWithLateWorker(page, doc) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await serveWorkers(page);
  await page.route("**/workers/sound.js", (route) => released.then(() => route.fallback()));
  await page.evaluate((text) => {
    window.mount({ doc: text, config: { createWorker: () => new Worker("/workers/sound.js") } });
  }, doc);
  return release;
}

test("typing and steps reach plain text before the worker has loaded, and the total follows", async ({
  editor,
  page,
}) => {
  const release = await mountWithLateWorker(page, `${HAY}needle${HAY}needle`);
  await editor.open();
  await page.keyboard.type("needle");
  await expect.poll(() => selection(page)).toBe(80_000);
  await expect(editor.selected).toBeInViewport();
  for (const [key, position] of [
    ["Enter", 160_006],
    ["Enter", 80_000],
    ["Shift+Enter", 160_006],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(() => selection(page)).toBe(position);
  }
  await expect(editor.count).toHaveText("Searching…");
  release();
  await expect(editor.count).toHaveText("2 of 2");
});

test("a step waits for the replacement before it, and for a match that is far away", async ({
  editor,
  page,
}) => {
  const release = await mountWithLateWorker(page, `a a a${HAY.replaceAll("a", "e").repeat(3)}a`);
  await page.evaluate(() => {
    const { ours, view } = window;
    window.setQuery({ search: "a", replace: "b" });
    for (const command of [ours.findNext, ours.replaceNext, ours.findNext, ours.findNext])
      command(view);
  });
  await expect.poll(() => page.evaluate(() => window.view.state.selection.main.to)).toBe(1);
  release();
  expect((await editor.text()).slice(0, 5)).toBe("b a a");
  expect(await selection(page)).toBe(240_005);
});

test("seeded steps and edits during the first read land where an oracle's do", async ({
  editor,
}) => {
  const outcome = await editor.page.evaluate(
    async (firstSeed) => {
      const { cm, ours } = window;
      let seed = firstSeed;
      const below = (end) => (seed = (seed * 48271) % 2147483647) % end;
      const line = () => Array.from({ length: 30 }, () => "aab "[below(4)]).join("");
      let early = 0;
      for (let round = 0; round < 12; round++) {
        const doc = Array.from({ length: 40_000 }, line).join("\n");
        const search = ["aa", "abab", "bbbbbbbb", "b\na", "^b{7}", "b{9}|b\\s{7}"][round % 6];
        let landed = () => {};
        const listener = cm.EditorView.updateListener.of(({ transactions }) =>
          transactions.filter((tr) => tr.isUserEvent("select.search")).forEach(landed),
        );
        const view = window.mount({ doc, extensions: listener });
        window.setQuery({ search, regexp: round % 6 > 3 });
        for (let steps = 0; steps < 6; steps++) {
          const at = [0, view.state.doc.length, below(view.state.doc.length)][below(3)];
          view.dispatch({ changes: { from: at, insert: line() }, selection: { anchor: at } });
          const isForwards = below(2) === 1;
          const { state } = await new Promise((resolve) => {
            landed = resolve;
            (isForwards ? ours.findNext : ours.findPrevious)(view);
          });
          if (ours.getSearchResults(state).status === "searching") early++;
          const all = Array.from(`${state.doc}`.matchAll(RegExp(search, "gm")));
          const expected = isForwards
            ? (all.find(({ index }) => index >= at) ?? all[0]).index
            : (all.findLast((match) => match.index + match[0].length <= at) ?? all.at(-1)).index;
          if (state.selection.main.from !== expected) return { round, steps, at, expected };
        }
        view.destroy();
      }
      return early;
    },
    Number(process.env.SEED ?? 1),
  );
  expect(outcome).toBeGreaterThan(20);
});
