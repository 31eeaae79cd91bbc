// The panels whose code and styles are loaded when they are first opened.
import { Compartment, type EditorState, type Extension } from "@codemirror/state";
import { logException, ViewPlugin } from "@codemirror/view";
import { clientOf, send } from "../client/client.js";
import { listOpen, statisticsOpen } from "../state/panels.js";

function late(
  isOpen: (state: EditorState) => boolean,
  load: () => Promise<{ default: Extension }>,
): Extension {
  const slot = new Compartment();
  const empty: Extension = [];
  const loader = ViewPlugin.define((view) => {
    let isLoading = false;
    const lacks = () => slot.get(view.state) === empty && clientOf(view) !== null;
    const update = () => {
      if (isLoading || !isOpen(view.state) || slot.get(view.state) !== empty) return;
      isLoading = true;
      load()
        .then(
          (loaded) =>
            lacks() &&
            send(view, () => ({ effects: slot.reconfigure(loaded.default), filter: false })),
        )
        .catch((error: unknown) => logException(view.state, error, "A search panel"))
        .finally(() => (isLoading = false));
    };
    update();
    return { update };
  });
  return [loader, slot.of(empty)];
}

export const latePanels = [
  late(statisticsOpen, () => import("./statistics/panel.js")),
  late(listOpen, () => import("./results/results.js")),
];
