// A search group on the harness page.

/** Editors that grow with their texts, in one group. `window.view` is the first, and the group takes `window.reveal`. */
export function mountGroup(page, docs, { readOnly = [], config = {}, delays = false } = {}) {
  return page.evaluate(
    ([texts, locked, settings, isLate]) => {
      const { cm, ours } = window;
      window.group = ours.createSearchGroup({ reveal: window.reveal });
      window.slot = new cm.Compartment();
      // A host that is late must not make a transaction of its own while another is on its way.
      window.underWay = 0;
      const applyLate = (transactions, view) => {
        window.underWay++;
        setTimeout(() => {
          window.underWay--;
          view.update(transactions);
        }, 5);
      };
      window.add = (doc, index) =>
        new cm.EditorView({
          parent: document.querySelector("main"),
          doc,
          dispatchTransactions: isLate ? applyLate : undefined,
          extensions: [
            cm.EditorState.allowMultipleSelections.of(true),
            cm.history(),
            cm.keymap.of(cm.historyKeymap),
            window.slot.of(ours.workerSearch({ ...settings, group: window.group })),
            cm.EditorState.readOnly.of(locked.includes(index)),
            cm.EditorView.contentAttributes.of({ "aria-label": `Cell ${index + 1}` }),
          ],
        });
      window.views = texts.map(window.add);
      window.view = window.views[0];
    },
    [docs, readOnly, config, delays],
  );
}

/** From now on, `window.asked` gets each question that brings a query to a worker, and how many documents it is about. */
export function watchQueries(page) {
  return page.evaluate(() => {
    window.asked = [];
    window.beforePost(({ request }) => {
      if (!request) return;
      const { query, documents } = request;
      window.asked.push({ search: query?.search, documents: documents?.length ?? 1 });
    });
  });
}

export const settled = (page) => page.evaluate(() => window.group.settled());

export async function texts(page) {
  await settled(page);
  return page.evaluate(() => window.views.map(({ state }) => state.doc.toString()));
}

/** The editors that have a match selected, each with its start. */
export async function selected(page) {
  await settled(page);
  return page.evaluate(() =>
    window.views.flatMap(({ state: { selection } }, index) =>
      selection.main.empty ? [] : [[index, selection.main.from]],
    ),
  );
}

/** Cells that each start with a match of "cat". */
export const cells = (count, filler = 3) =>
  Array.from({ length: count }, (_, index) => `cat ${index + 1}${"\nhay".repeat(filler)}`);

/** Searches a new group for "cat" from its first editor, and waits for the late parts of the bar. */
export async function searchGroup(editor, docs, config) {
  const { page } = editor;
  await mountGroup(page, docs, { config });
  await editor.open();
  await page.keyboard.type("cat");
  await page.locator(".cm-search-offers").waitFor({ state: "attached" });
  await settled(page);
}
