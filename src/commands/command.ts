// Making a CodeMirror command, which runs in its editor or is handed to that editor's group.
import { openSearchPanel } from "@codemirror/search";
import type { EditorState } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { OtherReading } from "../../worker/protocol/index.js";
import { dispatch, unwrapped, whenApplied } from "../client/dispatch.js";
import { searchConfig } from "../state/config.js";
import { resultsOnly, setFindings } from "../state/findings.js";
import type { SearchGroup } from "../state/group.js";
import { getSearchResults, lacksCode } from "../state/results.js";
import { Call, type CommandBody } from "./call.js";

/** For a replacement that the person has asked for in the bar, of a query that has other readings. */
export interface Doubt {
  /** If one of these finds something else, nothing is replaced and `ask` is called. */
  readings: OtherReading[];
  ask(): void;
}

/** Each method takes the editor in which the command was called. */
export interface GroupCommands {
  /** Runs a command where the group's selection is, and at the end of that editor goes on in the next. */
  run(view: EditorView, body: CommandBody, kind?: "edit", doubt?: Doubt): void;
  /** Runs a command that is about this very editor, and ends there. */
  runHere(view: EditorView, body: CommandBody): void;
  replaceAll(view: EditorView, body: CommandBody, doubt?: Doubt): void;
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

const hasError = ({ state }: EditorView) => getSearchResults(state).status === "error";

/** If the editor's error is only that code was missing, it searches again. */
export function retryLoad(view: EditorView): void {
  const retry = () =>
    lacksCode(view.state) && resultsOnly(setFindings.of({ status: "searching", error: null }));
  if (lacksCode(view.state)) dispatch(view, retry, { isCommand: true });
}

/** How a group runs a command that was called in one of its editors. */
type InGroup = (group: GroupCommands, view: EditorView, run: CommandBody) => void;

/** Returns false if the command does not apply. */
function start(view: EditorView, run: CommandBody, inGroup: InGroup): boolean {
  const call = Call.begin(view);
  const group = groupCommandsOf(view.state);
  if (!call) return false;
  if (group) inGroup(group, view, run);
  else if (call.search.query.search === "") openSearchPanel(view);
  else if (!hasError(view)) return run(call) !== null;
  return true;
}

/** Makes a CodeMirror command. With no query yet it opens the bar, as the stock ones do. */
export function searchCommand(
  run: CommandBody,
  inGroup: InGroup = (group, ...rest) => group.run(...rest),
): Command {
  return (given) => {
    const view = unwrapped(given);
    retryLoad(view);
    // Returning false would pass the key on to the stock command, which runs on the main thread.
    let handled = true;
    whenApplied(view, () => void (handled = start(view, run, inGroup)), { isCommand: true });
    return handled;
  };
}
