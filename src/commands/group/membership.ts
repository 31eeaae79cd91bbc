import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import type { SearchGroup } from "../../state/group.js";
import { GroupLink } from "./link.js";

/** Makes a group, in which editors share the query, the bar and the commands. */
export function createSearchGroup(): SearchGroup {
  return new GroupLink(import("./coordinator.js").then(({ Coordinator }) => new Coordinator()));
}

export function membership(group: SearchGroup): Extension {
  if (!(group instanceof GroupLink))
    throw new TypeError('The setting "group" must come from createSearchGroup().');
  return (group.extension ??= [
    ViewPlugin.define((view) => {
      const { state } = view;
      group.use((coordinator) => coordinator.join(view, state));
      return { destroy: () => group.use((coordinator) => coordinator.leave(view)) };
    }),
    EditorView.updateListener.of((update) =>
      group.use((coordinator) => coordinator.update(update)),
    ),
  ]);
}
