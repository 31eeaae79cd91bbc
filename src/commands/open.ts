import { closeSearchPanel, openSearchPanel, searchPanelOpen } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../client/dispatch.js";
import {
  listField,
  listOpen,
  showList,
  showStatistics,
  statisticsField,
  statisticsOpen,
} from "../state/panels.js";
import type { BarCommand } from "../state/stock-keys.js";
import { barEditor, groupCommandsOf } from "./command.js";

const AS_COMMAND = { isCommand: true };

export interface OpenBar {
  readonly dom: HTMLElement;
  readonly find: { input: HTMLElement };
  reopen(): void;
  run(command: BarCommand): void;
}

/** Each editor's open bar. A host may keep its panels outside the editor's own element. */
export const openBars = new WeakMap<EditorView, OpenBar>();

export const openBar: Command = (view) => {
  whenApplied(
    view,
    () => {
      const bar = openBars.get(view);
      if (bar) bar.reopen();
      else openSearchPanel(view);
    },
    AS_COMMAND,
  );
  return true;
};

export const closeBar: Command = (caller) => {
  const view = barEditor(caller);
  if (!searchPanelOpen(view.state)) return false;
  whenApplied(view, () => closeSearchPanel(view), AS_COMMAND);
  return true;
};

/** Opens or closes the side panel. */
export const toggleStatistics: Command = (view) => {
  if (view.state.field(statisticsField, false) === undefined) return false;
  dispatch(view, () => ({ effects: showStatistics.of(!statisticsOpen(view.state)) }));
  return true;
};

/** Opens or closes the list of results. */
export const toggleResults: Command = (view) => {
  if (view.state.field(listField, false) === undefined) return false;
  whenApplied(
    view,
    () => {
      const { state } = barEditor(view);
      const open = !listOpen(state);
      dispatch(view, () => ({ effects: showList.of(open) }));
      // A group's list goes with its bar.
      if (open && groupCommandsOf(state) && !searchPanelOpen(state)) openBar(view);
    },
    AS_COMMAND,
  );
  return true;
};
