// The panels whose code and styles are loaded when they are first opened.
import { Compartment, type EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, logException, ViewPlugin } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { LazyModule, type LoadError } from "../client/loader.js";
import { setFindings } from "../state/findings.js";
import { listOpen, setStatisticsView, showList, statisticsOpen } from "../state/panels.js";

/** It closes, so that opening it is what tries again. */
function reportFailure(view: EditorView, error: LoadError, close: StateEffect<unknown>): void {
  const notice = error.messageIn(view.state);
  const effects = [close, setFindings.of({ notice }), EditorView.announce.of(notice)];
  logException(view.state, error, "Search");
  dispatch(view, () => ({ effects, filter: false }));
}

function lazyPanel(
  name: string,
  isOpen: (state: EditorState) => boolean,
  close: StateEffect<unknown>,
  importPanel: () => Promise<{ default: Extension }>,
): Extension {
  const part = new LazyModule(name, importPanel);
  const slot = new Compartment();
  const empty: Extension = [];
  const loader = ViewPlugin.define((view) => {
    let isLoading = false;
    const isLacking = () => slot.get(view.state) === empty && clientOf(view) !== null;
    const update = () => {
      if (isLoading || !isOpen(view.state) || slot.get(view.state) !== empty) return;
      isLoading = true;
      void part
        .load()
        .then(
          ({ default: panel }) =>
            isLacking() &&
            dispatch(view, () => ({ effects: slot.reconfigure(panel), filter: false })),
          (error: LoadError) => isLacking() && reportFailure(view, error, close),
        )
        .finally(() => (isLoading = false));
    };
    update();
    return { update };
  });
  return [loader, slot.of(empty)];
}

export const lazyPanels = [
  lazyPanel(
    "The side panel",
    statisticsOpen,
    setStatisticsView.of({ open: false }),
    () => import("./statistics/panel.js"),
  ),
  lazyPanel(
    "The list of results",
    listOpen,
    showList.of(false),
    () => import("./results/results.js"),
  ),
];
