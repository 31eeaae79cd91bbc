// A replacement was waiting when `setState` came. The bar has gone too, so this has a line of its own.
import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, showPanel, type Panel } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { resultsOnly } from "../../state/findings.js";
import { isByPerson } from "../../state/origin.js";

const MESSAGE = "A replacement was not made, because the editor was reset first.";

const show = StateEffect.define<boolean>();

/** The classes are CodeMirror's own, so it looks like the host's other dialogs. */
function createLine(view: EditorView): Panel {
  const close = Object.assign(document.createElement("button"), {
    type: "button",
    className: "cm-dialog-close",
    textContent: "×",
    onclick() {
      view.focus();
      dispatch(view, () => resultsOnly(show.of(false)));
    },
  });
  close.setAttribute("aria-label", view.state.phrase("close"));
  const dom = Object.assign(document.createElement("div"), { className: "cm-dialog" });
  dom.append(view.state.phrase(MESSAGE), close);
  return { dom };
}

const shownField = StateField.define<boolean>({
  create: () => true,
  update: (shown, tr) =>
    tr.effects.reduce(
      (last, effect) => (effect.is(show) ? effect.value : last),
      shown && !isByPerson(tr),
    ),
  provide: (field) => showPanel.from(field, (shown) => (shown ? createLine : null)),
});

export function reportDropped(view: EditorView): void {
  if (!view.dom.isConnected) return;
  dispatch(view, () => {
    const { state } = view;
    const isNew = state.field(shownField, false) === undefined;
    return resultsOnly(
      isNew ? StateEffect.appendConfig.of(shownField) : show.of(true),
      EditorView.announce.of(state.phrase(MESSAGE)),
    );
  });
}
