// What commands need of an editor's group. `groups/` provides it.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import type { SearchGroup } from "../state/group.js";
import type { CommandBody } from "./call.js";

/** Each method takes the editor in which the command was called. */
export interface GroupCommands {
  /** Runs a command where the group's selection is, and at the end of that editor goes on in the next. */
  run(view: EditorView, body: CommandBody, kind?: "edit"): void;
  /** Runs a command that is about this very editor, and ends there. */
  runHere(view: EditorView, body: CommandBody): void;
  replaceAll(view: EditorView, body: CommandBody): void;
  /** Asks this editor a question, after the commands before it. `failed` is called if it cannot be asked. */
  read(view: EditorView, body: CommandBody, failed: (message: string | null) => void): void;
}

interface Group extends SearchGroup {
  readonly activeView: EditorView | undefined;
  readonly barView: EditorView | undefined;
  readonly commands: GroupCommands;
}

const groupOf = (state: EditorState) => state.facet(searchConfig).group as Group | undefined;

export const groupCommandsOf = (state: EditorState) => groupOf(state)?.commands;

/** The editor with the selected match. */
export const activeEditor = (view: EditorView) => groupOf(view.state)?.activeView ?? view;

/** The editor that has the bar, or else this one. */
export const barEditor = (view: EditorView) => groupOf(view.state)?.barView ?? view;
