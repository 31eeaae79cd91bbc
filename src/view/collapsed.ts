import { EditorView } from "@codemirror/view";
import { dispatch } from "../client/dispatch.js";
import { resultsOnly } from "../state/findings.js";
import { byCommand } from "../state/origin.js";

function expand(view: EditorView): void {
  const { main } = view.state.selection;
  const hiding = [
    ...view.contentDOM.querySelectorAll<HTMLElement>(":scope > .cm-collapsedLines"),
  ].filter((widget) => {
    const { from, to } = view.lineBlockAt(view.posAtDOM(widget));
    return main.from <= to && main.to >= from;
  });
  for (const widget of hiding) widget.click();
  if (hiding.length > 0)
    dispatch(view, () => resultsOnly(EditorView.scrollIntoView(main, { y: "center" })));
}

/**
 * Expands the unchanged lines that @codemirror/merge has collapsed over a selected match. A click
 * does that in both of its editors, and needs no import. The widget is there once the view has scrolled.
 */
export const expandCollapsed = EditorView.updateListener.of(({ view, transactions }) => {
  const isStep = transactions.some((tr) => tr.annotation(byCommand) && tr.isUserEvent("select"));
  if (isStep && view.dom.matches(".cm-merge-a, .cm-merge-b"))
    view.requestMeasure({ read: () => queueMicrotask(() => expand(view)) });
});
