import { openSearchPanel } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../client/dispatch.js";
import { resultsOnly, setFindings } from "../state/findings.js";
import { getSearchResults, lacksCode } from "../state/results.js";
import { Call, type CommandBody } from "./call.js";
import { groupCommandsOf, type GroupCommands } from "./group.js";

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
  return (view) => {
    retryLoad(view);
    // Returning false would pass the key on to the stock command, which runs on the main thread.
    let handled = true;
    whenApplied(view, () => void (handled = start(view, run, inGroup)), { isCommand: true });
    return handled;
  };
}
