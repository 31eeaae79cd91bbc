// What commands need of an editor's group. `groups/` provides it.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import type { SearchResults } from "../state/findings.js";
import type { CommandBody } from "./call.js";

/** Each method takes the editor in which the command was called. */
export interface GroupCommands {
  readonly activeView: EditorView | undefined;
  readonly barView: EditorView | undefined;
  run(view: EditorView, run: CommandBody): void;
  runHere(view: EditorView, run: CommandBody): void;
  replaceNext(view: EditorView, run: CommandBody): void;
  replaceAll(view: EditorView, run: CommandBody): void;
  read(view: EditorView, ask: CommandBody, failed: (message: string | null) => void): void;
  settled(): Promise<SearchResults>;
}

export function groupCommandsOf(state: EditorState): GroupCommands | undefined {
  return state.facet(searchConfig).group as GroupCommands | undefined;
}

/** The editor with the selected match. */
export const activeEditor = (view: EditorView) => groupCommandsOf(view.state)?.activeView ?? view;

/** The editor that has the bar, or else this one. */
export const barEditor = (view: EditorView) => groupCommandsOf(view.state)?.barView ?? view;
