// The kinds of host in which a person's search must behave the same.

/**
 * `kind` is "plain", "wrapper", "vscode" or "tabs". `window.files()` has the texts and `window.shown`
 * the one in the editor. A wrapper has `window.setValue`, and the tabs are those of docs/results.md.
 */
export function mountHost(page, kind, texts) {
  return page.evaluate(
    ([kind, texts]) => {
      const { cm, ours } = window;
      window.shown = 0;
      window.files = () => [`${window.view.state.doc}`];
      window.settled = () => ours.searchSettled(window.view);
      window.setValue = (insert) =>
        window.view.dispatch({ changes: { from: 0, to: window.view.state.doc.length, insert } });
      const keys = kind === "vscode" ? cm.keymap.of(cm.vscodeKeymap) : [];
      if (kind !== "tabs")
        return void window.mount({ doc: texts[0], extensions: [keys, cm.basicSetup] });

      const group = (window.group = ours.createSearchGroup());
      const files = texts.map((doc, index) => {
        const tab = document.querySelector("main").appendChild(document.createElement("button"));
        const file = {
          name: `File ${index + 1}`,
          tab,
          state: window.stateFor({ doc, config: { group } }),
        };
        Object.assign(tab, { textContent: file.name, onclick: () => file === shown || show(file) });
        return file;
      });
      let [shown] = files;
      const view = new cm.EditorView({
        parent: document.querySelector("main"),
        state: shown.state,
      });
      function addClosed(file) {
        file.handle = group.add({
          label: file.name,
          text: file.state.doc,
          element: file.tab,
          open: () => show(file),
          apply: (changes) => (file.state = file.state.update({ changes }).state),
        });
      }
      function show(file) {
        shown.state = view.state;
        view.setState(file.state);
        file.handle.remove();
        addClosed(shown);
        shown = file;
        window.shown = files.indexOf(file);
        return view;
      }
      files.slice(1).forEach(addClosed);
      window.view = view;
      window.files = () => files.map((file) => `${(file === shown ? view : file).state.doc}`);
    },
    [kind, texts],
  );
}

export async function filesOf(page) {
  await page.evaluate(() => window.settled());
  return page.evaluate(() => window.files());
}
