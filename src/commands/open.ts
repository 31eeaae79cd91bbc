import { closeSearchPanel, openSearchPanel, searchPanelOpen } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import { dispatch, unwrapped, whenApplied } from "../client/dispatch.js";
import {
  listField,
  listOpen,
  setStatisticsView,
  showList,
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
  /** Opens the replace row, if there is one, and goes there if there is a query. */
  showReplace(): void;
  /** Whether it has the controls that the editor is now configured with. */
  readonly isUpToDate: boolean;
  run(command: BarCommand): void;
}

/** Each editor's open bar. A host may keep its panels outside the editor's own element. */
export const openBars = new WeakMap<EditorView, OpenBar>();

export const openBar: Command = (editor) => {
  const view = unwrapped(editor);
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

/** Opens the bar with its replace row. The focus goes to Replace, or to Find if that is empty. */
export const openReplacePanel: Command = (editor) => {
  const view = unwrapped(editor);
  openBar(view);
  whenApplied(view, () => openBars.get(view)?.showReplace(), AS_COMMAND);
  return true;
};

export const closeBar: Command = (caller) => {
  const view = barEditor(unwrapped(caller));
  if (!searchPanelOpen(view.state)) return false;
  whenApplied(view, () => closeSearchPanel(view), AS_COMMAND);
  return true;
};

/** Opens or closes the side panel. */
export const toggleStatistics: Command = (editor) => {
  const view = unwrapped(editor);
  if (view.state.field(statisticsField, false) === undefined) return false;
  dispatch(view, () => ({ effects: setStatisticsView.of({ open: !statisticsOpen(view.state) }) }));
  return true;
};

/** Opens or closes the list of results. */
export const toggleResults: Command = (editor) => {
  const view = unwrapped(editor);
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

interface OpenList {
  readonly dom: HTMLElement;
  focus(): void;
}

/** Each editor's latest list, or "awaited" if one that is still loading is to get the focus. */
const lists = new WeakMap<EditorView, OpenList | "awaited">();

export function listMade(view: EditorView, list: OpenList): void {
  if (lists.get(view) === "awaited") queueMicrotask(() => list.focus());
  lists.set(view, list);
}

/** Moves the focus to the list of results. Returns false if that is not open. */
export const focusResults: Command = (editor) => {
  const view = barEditor(unwrapped(editor));
  if (!listOpen(view.state)) return false;
  const list = lists.get(view);
  if (typeof list === "object" && list.dom.isConnected) list.focus();
  else lists.set(view, "awaited");
  return true;
};
