/** Runs one example of cases.json in the harness page, and returns all that it can expect. */
export async function runCase({ doc, query, options, selection, readOnly, run = [] }) {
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
