// What commands need of an editor's group. `groups/` provides it.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { LoadError } from "../client/loader.js";
import { searchConfig } from "../state/config.js";
import type { SearchGroup } from "../state/group.js";
import type { Run } from "./call.js";

/** The ways in which a group can run a command that was called in one of its editors. */
export type Route = "run" | "runHere" | "replaceNext" | "replaceAll";

export interface GroupCommands extends Record<Route, (view: EditorView, run: Run) => void> {
  readonly activeView: EditorView | undefined;
  readonly barView: EditorView | undefined;
  read(view: EditorView, ask: Run, failed: (message: string | null) => void): void;
}

/** The editor in which a command was called, and how to tell it that the group could not be loaded. */
export interface Caller {
  view?: EditorView;
  failed(error: LoadError): void;
}

export interface LazyGroup extends SearchGroup {
  /** Null until it has been loaded. */
  readonly coordinator: GroupCommands | null;
  use(action: (coordinator: GroupCommands) => void, caller: Caller): void;
}

export function lazyGroupOf(state: EditorState): LazyGroup | undefined {
  return state.facet(searchConfig).group as LazyGroup | undefined;
}

/** The editor with the selected match. */
export function activeEditor(view: EditorView): EditorView {
  return lazyGroupOf(view.state)?.coordinator?.activeView ?? view;
}

/** The editor that has the bar, or else this one. */
export function barEditor(view: EditorView): EditorView {
  return lazyGroupOf(view.state)?.coordinator?.barView ?? view;
}
