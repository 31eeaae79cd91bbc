// A group of editors and documents in random use, against an oracle.
import { expect, test } from "../support/fixtures.js";
import { mountGroup } from "../support/group.js";

/** The last are out of sight, and so are told of a query late. */
const MANY = Array.from({ length: 12 }, () => `eee${"\n".repeat(20)}`);

for (const delays of [false, true])
  test(`a seeded run of edits, queries, steps, joins, documents and replacements equals an oracle${delays ? ", applied late" : ""}`, async ({
    editor,
    page,
  }) => {
    await mountGroup(page, MANY, { delays, config: { results: true } });
    await editor.open();
    const failure = await page.evaluate(
      async ([isLate, firstSeed]) => {
        const { ours, stock, views, group } = window;
        let seed = firstSeed;
        const below = (end) => (seed = (seed * 48271) % 2147483647) % end;
        const word = () => ["a", "b", "e", "ab"][below(4)];
        const docs = views.map(({ state }) => state.doc.toString());
        let query = { search: "e", replace: "a" };
        // Each has the host's own `text`, and the oracle's `expected`.
        const closed = [];
        const used = { opened: 0, applied: 0 };
        const takeOut = (file) => closed.splice(closed.indexOf(file), 1);
        function giveEditor(file) {
          takeOut(file);
          views.push(window.add(file.text, docs.push(file.expected)));
          return views.at(-1);
        }
        function addDocument(text, expected = `${text}`) {
          const file = { text: window.cm.Text.of(`${text}`.split("\n")), expected };
          file.handle = group.add({
            label: "File",
            text,
            open: () => (used.opened++, giveEditor(file)),
            apply: (changes) => (used.applied++, (file.text = changes.apply(file.text))),
          });
          closed.push(file);
        }
        const withDocument = (action) => () =>
          closed.length > 0 && action(closed[below(closed.length)]);
        const actions = {
          add: () => addDocument(`${word()}\n${word()} ${word()}`),
          setText: withDocument((file) => {
            file.text = window.cm.Text.of([(file.expected = `${word()} ${word()}`)]);
            file.handle.setText(file.expected);
          }),
          remove: withDocument((file) => (takeOut(file), file.handle.remove())),
          build: withDocument((file) => (file.handle.remove(), giveEditor(file))),
          close(at) {
            if (views.length < 4) return;
            addDocument(views[at].state.doc, docs.splice(at, 1)[0]);
            views.splice(at, 1)[0].destroy();
          },
          stepBack(at) {
            window.ours.goToMatch(views[0], 1);
            ours.findPrevious(views[at]);
          },
          query: (at) =>
            window.setQuery((query = { search: word(), replace: word() }), {}, views[at]),
          edit(at) {
            const insert = `${word()} `;
            docs[at] = insert + docs[at];
            views[at].dispatch({ changes: { from: 0, insert } });
          },
          step: (at) => (below(2) ? ours.findNext : ours.findPrevious)(views[at]),
          open(at) {
            const { state } = views[at];
            // It would take a selected match for the query.
            if (!state.selection.main.empty || stock.searchPanelOpen(state)) return;
            stock.openSearchPanel(views[at]);
          },
          join: () => views.push(window.add((docs[docs.length] = word()), docs.length)),
          reset(at) {
            const extensions = ours.workerSearch({ group, results: true });
            views[at].setState(
              window.cm.EditorState.create({ doc: (docs[at] = word()), extensions }),
            );
          },
          leave(at) {
            if (views.length < 10) return;
            docs.splice(at, 1);
            views.splice(at, 1)[0].destroy();
          },
          replace(at) {
            docs.forEach(
              (doc, index) => (docs[index] = doc.replaceAll(query.search, query.replace)),
            );
            for (const file of closed)
              file.expected = file.expected.replaceAll(query.search, query.replace);
            ours.replaceAll(views[at]);
          },
        };
        const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
        const log = [];
        await group.settled();
        while (window.underWay > 0) await pause();
        window.setQuery(query);
        for (let count = 0; count < 8; count++) actions.add();
        const names = Object.keys(actions);
        for (let round = 0; round < (isLate ? 50 : 200); round++) {
          if (isLate) await pause().then(() => group.settled());
          while (window.underWay > 0) await pause();
          // A host that is late can take one transaction at a time.
          for (let left = isLate ? 1 : 1 + below(4); left > 0; left--) {
            const [name, at] = [names[below(names.length)], below(views.length)];
            log.push(`${name} ${at}`);
            actions[name](at);
            if (name === "replace") break;
          }
          if (isLate) await pause();
          const { status, count } = await group.settled();
          const texts = [...views.map(({ state }) => state.doc), ...closed.map(({ text }) => text)];
          const actual = [texts.map(String), status, count];
          const all = [...docs, ...closed.map((file) => file.expected)];
          const isIdle =
            status === "idle" && !views.some(({ state }) => stock.searchPanelOpen(state));
          const total = all.join().split(query.search).length - 1;
          const expected = isIdle ? [all, "idle", 0] : [all, "done", total];
          if (JSON.stringify(actual) !== JSON.stringify(expected))
            return { round, log: log.slice(-8), actual, expected };
          const lines = all
            .join("\n")
            .split("\n")
            .filter((line) => line.includes(query.search)).length;
          const isListed = () =>
            document.querySelector(".cm-search-summary")?.textContent.startsWith(`${lines} line`) ??
            true;
          // The test's own limit ends it if the list never follows.
          if (round % 10 === 0) while (!isIdle && !isListed()) await pause();
        }
        return used.opened > 0 && used.applied > 0 ? null : used;
      },
      [delays, Number(process.env.SEED ?? 1)],
    );
    expect(failure).toBeNull();
  });
