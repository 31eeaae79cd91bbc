import type { Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { core } from "../client/loader.js";
import type { SearchGroup, SearchGroupConfig } from "../state/group.js";
import { querySetBy } from "../state/stock.js";
import { checkFunctions } from "./added.js";
import { GroupLink } from "./link.js";

const coordinatorModule = core.add(() => import("./coordinator.js"));

/** Makes a group, in which editors share the query, the bar and the commands. */
export function createSearchGroup(config: SearchGroupConfig = {}): SearchGroup {
  checkFunctions(config, "reveal");
  return new GroupLink(() => new (coordinatorModule().Coordinator)(config));
}

export function membership(group: SearchGroup): Extension {
  if (!(group instanceof GroupLink))
    throw new TypeError('The setting "group" must come from createSearchGroup().');
  return (group.extension ??= [
    ViewPlugin.define((view) => {
      const { state } = view;
      group.editors.add(view);
      group.notify((coordinator) => coordinator.join(view, state));
      return {
        destroy() {
          group.editors.delete(view);
          group.notify((coordinator) => coordinator.leave(view));
        },
      };
    }),
    EditorView.updateListener.of((update) => {
      if (!group.coordinator && update.transactions.some(querySetBy)) group.lastAsked = update.view;
      group.notify((coordinator) => coordinator.update(update));
    }),
  ]);
}
