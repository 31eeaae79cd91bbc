import { expect, test } from "./fixtures.js";
import { serveWorkers } from "./workers.js";

/** Runs in the page. Returns the first disagreement with the oracle, or how much it checked. */
async function soak(seed) {
  const { cm, engine, ours, stock } = window;
  let random = seed;
  const below = (limit) =>
    ((random = (Math.imul(random, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const LETTERS = [..."aabbcAéЖж北", " ", " ", "\n"];
  const text = (length) => Array.from({ length }, () => pick(LETTERS)).join("");
  // No query can match a fence, so only the user's own edits may change how many there are.
  const fenced = (length) => text(length).replaceAll("c", "#");
  const fences = (doc) => doc.toString().split("#").length - 1;

  let worker;
  const createWorker = () => (worker = new Worker("/workers/sound.js"));
  let damage = null;
  const guard = cm.EditorView.updateListener.of(({ transactions }) => {
    for (const tr of transactions.filter((one) => one.isUserEvent("input.replace"))) {
      if (fences(tr.newDoc) !== fences(tr.startState.doc))
        damage = "a replacement touched other text";
    }
  });
  const view = window.mount({
    doc: fenced(140_000),
    extensions: [cm.history(), guard],
    config: { createWorker },
  });
  stock.openSearchPanel(view);

  function newQuery() {
    const common = {
      caseSensitive: !below(3),
      wholeWord: !below(4),
      replace: text(below(4)).replaceAll("c", ""),
    };
    const from = below(view.state.doc.length);
    const options = {
      algorithm: pick([{ id: "auto" }, ...engine.algorithms]).id,
      anyTerm: false,
      overlap: false,
      within: null,
    };
    const search = text(2 + below(3));
    const [query, changed] = pick([
      [{ search }, {}],
      [{ search }, {}],
      [{ search }, { overlap: true }],
      [{ search }, { within: [{ from, to: from + below(90_000) }] }],
      [{ search: `${search} ${text(3)}` }, { anyTerm: true }],
      [
        { search: pick(["aa+b", "^ab", "ж\\n+a", "(?<=北)b{2}"]), regexp: true, wholeWord: false },
        {},
      ],
    ]);
    window.setQuery({ ...common, ...query }, { ...options, ...changed });
  }

  function edit(removed, insert) {
    const { length } = view.state.doc;
    const from = below(2) ? view.state.selection.main.head : below(length + 1);
    view.dispatch({
      changes: { from, to: Math.min(from + removed, length), insert },
      userEvent: "input.type",
    });
  }

  function oracle({ state }) {
    const query = stock.getSearchQuery(state);
    const options = ours.getSearchOptions(state);
    const { search, caseSensitive, wholeWord, regexp } = query;
    if (regexp) {
      const matches = state.doc
        .toString()
        .matchAll(new RegExp(search, caseSensitive ? "gmu" : "gimu"));
      return Array.from(matches, (match) => ({
        from: match.index,
        to: match.index + match[0].length,
      }));
    }
    if (!options.anyTerm && !options.overlap && !options.within) return [...query.getCursor(state)];
    return engine.findAll(state.doc.toString(), { search, caseSensitive, wholeWord, ...options });
  }

  async function disagreement() {
    const results = await ours.searchSettled(view);
    const ranges = (matches) => matches.map(({ from, to }) => `${from}-${to}`);
    const expected = oracle(view);
    const current = ranges(expected).indexOf(ranges([view.state.selection.main])[0]) + 1 || null;
    if (results.status !== "done" || results.count !== expected.length)
      return `${JSON.stringify(results)}, not ${expected.length}`;
    if (results.current !== current) return `current is ${results.current}, not ${current}`;
    if (ranges(await ours.findMatches(view)).join() !== ranges(expected).join())
      return "the matches differ";
    for (const mark of view.contentDOM.querySelectorAll(".cm-searchMatch")) {
      const at = view.posAtDOM(mark);
      if (!expected.some(({ from, to }) => from <= at && at + mark.textContent.length <= to))
        return `a stray mark at ${at}`;
    }
    checked += expected.length;
    return damage;
  }

  const actions = [
    () => edit(0, text(1)),
    () => edit(1, ""),
    () => edit(below(300), fenced(below(300))),
    () => edit(below(70_000), fenced(view.state.doc.length < 150_000 ? below(130_000) : 0)),
    () => cm.undo(view),
    () =>
      view.dispatch({
        selection: { anchor: below(view.state.doc.length + 1) },
        scrollIntoView: true,
      }),
    newQuery,
    newQuery,
    ...["findNext", "findPrevious", "replaceNext", "replaceAll", "toggleStatistics"].map(
      (name) => () => ours[name](view),
    ),
  ];
  let checked = 0;
  newQuery();
  for (let burst = 0; burst < 70; burst++) {
    const fatal = burst % 6 === 5 ? below(6) : -1;
    for (let step = 0; step < 6; step++) {
      pick(actions)();
      if (step === fatal) worker.postMessage(burst === 35 ? "close" : "crash");
      if (below(2)) await new Promise((resolve) => setTimeout(resolve, below(6)));
    }
    const problem = await disagreement();
    if (problem) return `Burst ${burst}: ${problem}.`;
  }
  return checked;
}

const seed = Number(process.env.SEED ?? 1);

test(`random use agrees with an oracle whenever it settles (seed ${seed})`, async ({
  editor,
  page,
}) => {
  test.slow();
  await serveWorkers(page);
  const outcome = await editor.page.evaluate(soak, seed);
  expect(outcome).toEqual(expect.any(Number));
  expect(outcome).toBeGreaterThan(1000);
});
