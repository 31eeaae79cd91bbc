// Documents with no editor, on the harness page.

/**
 * A host with tabs: one editor, which has the first text, and a document for each of the others.
 * `window.files` has each file's text, and `window.opened` the files that the group has opened.
 */
export function mountTabs(
  page,
  texts,
  { config = {}, readOnly = [], openMs = 0, focuses = false, isJavaScript = false } = {},
) {
  return page.evaluate(
    ([all, settings, locked, delay, takesFocus, hasLanguage]) => {
      const { cm, ours } = window;
      const group = (window.group = ours.createSearchGroup());
      const states = all.map((doc, index) =>
        cm.EditorState.create({
          doc,
          // A file that was left with text selected must not change the query.
          selection: { anchor: 0, head: Math.min(doc.length, 1) },
          extensions: [
            cm.EditorView.contentAttributes.of({ "aria-label": `File ${index + 1}` }),
            hasLanguage ? cm.javascript() : [],
            cm.history(),
            cm.keymap.of(cm.historyKeymap),
            ours.workerSearch({ ...settings, group }),
          ],
        }),
      );
      const view = (window.view = new cm.EditorView({
        parent: document.querySelector("main"),
        state: states[0],
      }));
      view.dispatch({ selection: { anchor: 0 } });
      window.shown = 0;
      window.opened = [];
      window.handles = [];
      window.files = () =>
        states.map((state, index) => `${(index === window.shown ? view.state : state).doc}`);
      const add = (index) => {
        window.handles[index] = group.add({
          label: `File ${index + 1}`,
          text: states[index].doc,
          async open() {
            window.opened.push(index);
            if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
            const left = window.shown;
            states[left] = view.state;
            view.setState(states[(window.shown = index)]);
            add(left);
            if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
            if (takesFocus) view.focus();
            return view;
          },
          apply: locked.includes(index)
            ? undefined
            : (changes) => (states[index] = states[index].update({ changes }).state),
        });
      };
      for (let index = 1; index < all.length; index++) add(index);
    },
    [texts, config, readOnly, openMs, focuses, isJavaScript],
  );
}

export async function files(page) {
  await page.evaluate(() => window.group.settled());
  return page.evaluate(() => window.files());
}

/** The file in the editor, and the start of its selection. */
export async function position(page) {
  await page.evaluate(() => window.group.settled());
  return page.evaluate(() => [window.shown, window.view.state.selection.main.from]);
}
