// One editor or several, one createWorker, random use, crashes and runaway patterns.
import { expect, test } from "../support/fixtures.js";
import { serveWorkers } from "../support/workers.js";

/** Runs in the page. Returns the first disagreement with the oracle, or what it has seen. */
async function soak({ seed, editors, lengths, bursts, steps, mainThread }) {
  const { cm, engine, ours, stock } = window;
  let random = seed;
  const below = (limit) =>
    ((random = (Math.imul(random, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const LETTERS = [..."aabbcAéЖж北", " ", " ", "\n"];
  const text = (length) => Array.from({ length }, () => pick(LETTERS)).join("");
  // No query can match a fence, so only the user's own edits may change how many there are.
  const fenced = (length) => text(length).replaceAll("c", "#");
  const fences = (doc) => doc.toString().split("#").length - 1;
  const live = new Set();
  let most = 0;
  const Real = Worker;
  if (mainThread) window.Worker = undefined;
  const createWorker = mainThread
    ? undefined
    : () => {
        const worker = new Real("/workers/sound.js");
        worker.terminate = () => (live.delete(worker), Real.prototype.terminate.call(worker));
        most = Math.max(most, live.add(worker).size);
        return worker;
      };
  let damage = null;
  const guard = cm.EditorView.updateListener.of(({ transactions }) => {
    for (const tr of transactions.filter((one) => one.isUserEvent("input.replace")))
      if (fences(tr.newDoc) !== fences(tr.startState.doc))
        damage = "a replacement touched other text";
  });
  const settings = () => ({
    doc: fenced(pick(lengths)),
    extensions: [cm.history(), cm.codeFolding(), guard, below(2) ? cm.EditorView.lineWrapping : []],
    config: { createWorker, preload: !below(3) },
  });
  const tests = [(_m, _s, from) => from % 3 !== 0, (match) => match !== match.toLowerCase()];
  function newQuery(view) {
    const common = {
      caseSensitive: !below(3),
      wholeWord: !below(4),
      replace: text(below(4)).replaceAll("c", ""),
    };
    const from = below(view.state.doc.length + 1);
    const options = {
      algorithm: below(2) ? "auto" : pick(engine.algorithms).id,
      anyTerm: false,
      overlap: false,
      within: null,
      maxErrors: 0,
      ignoreAccents: !below(3),
      spacing: pick(["exact", "exact", "any", "none"]),
    };
    const search = text(2 + below(3));
    const [query, changed] = pick([
      [{ search }, {}],
      [{ search }, { ignoreAccents: false, spacing: "exact" }],
      [{ search }, { ignoreAccents: false, spacing: "exact" }],
      [{ search }, { overlap: true }],
      [{ search, test: pick(tests) }, { overlap: true }],
      [
        { search },
        { within: [{ from, to: Math.min(from + below(90_000), view.state.doc.length) }] },
      ],
      [{ search: `${search} ${text(3)}` }, { anyTerm: true }],
      [
        { search: pick(["aa+b", "^ab", "ж\\n+a", "(?<=北)b{2}"]), regexp: true, wholeWord: false },
        { ignoreAccents: false, spacing: "exact" },
      ],
    ]);
    window.setQuery({ ...common, ...query }, { ...options, ...changed }, view);
  }
  const begin = (view) => (stock.openSearchPanel(view), newQuery(view), view);
  const views = Array.from({ length: editors }, () => begin(window.mount(settings())));
  function edit(view, removed, insert) {
    const { length } = view.state.doc;
    const from = below(2) ? view.state.selection.main.head : below(length + 1);
    view.dispatch({
      changes: { from, to: Math.min(from + removed, length), insert },
      userEvent: "input.type",
    });
  }
  /** The browser's or the stock search where they can tell, and otherwise the engine on its own. */
  function oracle({ state }) {
    const query = stock.getSearchQuery(state);
    const options = ours.getSearchOptions(state);
    const { search, caseSensitive, wholeWord, regexp, test } = query;
    const { anyTerm, overlap, within, ignoreAccents, spacing } = options;
    const doc = state.doc.toString();
    if (regexp) {
      const matches = doc.matchAll(new RegExp(search, caseSensitive ? "gmu" : "gimu"));
      return Array.from(matches, ({ index, 0: match }) => ({
        from: index,
        to: index + match.length,
      }));
    }
    if (!anyTerm && !overlap && !within && !ignoreAccents && spacing === "exact")
      return [...query.getCursor(state)];
    const all = engine.findAll(doc, { search, caseSensitive, wholeWord, ...options });
    return test ? all.filter(({ from, to }) => test(doc.slice(from, to), state, from, to)) : all;
  }
  let checked = 0;
  const pending = [];
  const inTime = (promise) => Promise.race([promise, sleep(60_000).then(() => "hung")]);
  async function disagreement(view) {
    const results = await inTime(ours.searchSettled(view));
    if (results === "hung") return "never settled";
    if (stock.getSearchQuery(view.state).search === "") return null;
    const ranges = (matches) => matches.map(({ from, to }) => `${from}-${to}`);
    const expected = oracle(view);
    const current = ranges(expected).indexOf(ranges([view.state.selection.main])[0]) + 1 || null;
    if (results.status !== "done" || results.count !== expected.length)
      return `${JSON.stringify(results)}, not ${expected.length}`;
    if (results.current !== current) return `current is ${results.current}, not ${current}`;
    if (ranges(await ours.findMatches(view)).join() !== ranges(expected).join())
      return "the matches differ";
    await ours.searchSettled(view);
    for (const mark of view.contentDOM.querySelectorAll(".cm-searchMatch")) {
      const at = view.posAtDOM(mark);
      if (!expected.some(({ from, to }) => from <= at && at + mark.textContent.length <= to))
        return `a stray mark at ${at}`;
    }
    checked += expected.length;
    return damage;
  }
  const actions = [
    (view) => edit(view, 0, text(1)),
    (view) => edit(view, 1, ""),
    (view) => edit(view, below(300), fenced(below(300))),
    (view) =>
      edit(view, below(70_000), fenced(view.state.doc.length < 150_000 ? below(130_000) : 0)),
    (view) => cm.undo(view),
    (view) =>
      view.dispatch({
        selection: { anchor: below(view.state.doc.length + 1) },
        scrollIntoView: true,
      }),
    (view) => {
      const { from, to } = view.viewport;
      const start = from + below(to - from + 1);
      const end = Math.min(start + 1 + below(200), view.state.doc.length);
      if (end > start) view.dispatch({ effects: cm.foldEffect.of({ from: start, to: end }) });
    },
    (view) => {
      if (stock.getSearchQuery(view.state).regexp) return;
      const field = view.dom.querySelector("[main-field]");
      field.value = below(3) ? field.value + pick([..."abЖ"]) : text(2);
      field.dispatchEvent(new Event("input"));
    },
    (view) => void (below(3) || (view.setState(window.stateFor(settings())), begin(view))),
    (view) =>
      void (
        below(3) || (view.destroy(), (views[views.indexOf(view)] = begin(window.mount(settings()))))
      ),
    (view) => void pending.push(ours.findMatches(view).catch(() => {})),
    (view) =>
      void (
        view.state.doc.length < 50_000 && pending.push(ours.searchStatistics(view).catch(() => {}))
      ),
    newQuery,
    newQuery,
    newQuery,
    ...["findNext", "findPrevious", "replaceNext", "replaceAll", "toggleStatistics"].map(
      (name) => (view) => ours[name](view),
    ),
  ];
  for (let burst = 0; burst < bursts; burst++) {
    let stuck;
    if (!mainThread && burst % 5 === 2) {
      stuck = window.mount({
        doc: `${"a".repeat(60)}!`,
        extensions: [],
        config: { createWorker, regexpTimeout: pick([100, 500]) },
      });
      window.setQuery({ search: "(a+)+\\1$", regexp: true }, {}, stuck);
    }
    const fatal = burst % 4 === 3 ? below(steps) : -1;
    for (let step = 0; step < steps; step++) {
      pick(actions)(pick(views));
      if (step === fatal && live.size)
        pick([...live]).postMessage(burst === 35 ? "close" : "crash");
      if (below(2)) await sleep(below(8));
    }
    for (const [index, view] of views.entries()) {
      const problem = await disagreement(view);
      if (problem)
        return `Burst ${burst}, editor ${index}: ${problem} ${JSON.stringify([stock.getSearchQuery(view.state).search, ours.getSearchOptions(view.state)])}`;
    }
    if ((await inTime(Promise.all(pending.splice(0)))) === "hung")
      return `Burst ${burst}: a promise hung`;
    stuck?.destroy();
  }
  for (const view of views) view.destroy();
  await sleep(500);
  return { checked, most, left: live.size };
}

const seed = Number(process.env.SEED ?? 1);

const several = { editors: 4, lengths: [0, 300, 20_000, 140_000, 400_000], bursts: 14, steps: 14 };

for (const [who, settings] of [
  ["one editor", { editors: 1, lengths: [140_000], bursts: 70, steps: 6 }],
  ["several editors in shared workers", several],
  ["several editors on the main thread", { ...several, mainThread: true }],
]) {
  test(`random use of ${who} agrees with an oracle (seed ${seed})`, async ({ editor, page }) => {
    test.slow();
    await serveWorkers(page);
    const outcome = await editor.page.evaluate(soak, { seed, ...settings });
    expect(outcome).toMatchObject({ left: 0 });
    expect(outcome.checked).toBeGreaterThan(1000);
    expect(outcome.most).toBeLessThanOrEqual(2);
  });
}
