import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const cases = JSON.parse(readFileSync(new URL("cases.json", import.meta.url), "utf8"));

async function runCase({ doc, query, options, selection, readOnly, run = [] }) {
  const { cm, ours, stock } = window;
  window.view?.destroy();
  const view = window.mount({ doc, selection, readOnly });
  stock.openSearchPanel(view);
  window.setQuery(query, options);
  for (const name of run) {
    if (name === "undo") await ours.searchSettled(view);
    (ours[name] ?? cm[name])(view);
  }
  const results = await ours.searchSettled(view);
  const matches = results.status === "done" ? await ours.findMatches(view) : [];
  const { from, to } = view.state.selection.main;
  return {
    ...results,
    matches: matches.map((match) => [match.from, match.to]),
    selection: [from, to],
    doc: view.state.doc.toString(),
  };
}

// One page serves them all: a new one for each would take longer than the cases do.
test("every case in cases.json", async ({ editor }) => {
  for (const example of cases) {
    await test.step(example.id, async () => {
      const outcome = await editor.page.evaluate(runCase, example);
      const expected = { status: "done", ...example.expect, count: outcome.matches.length };
      expect.soft(outcome, example.id).toMatchObject(expected);
    });
  }
});
