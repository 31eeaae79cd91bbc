import { openSearchPanel } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import { dispatch } from "../client/dispatch.js";
import { isLoadFailure, type LoadError } from "../client/loader.js";
import { failure, resultsOnly, setFindings } from "../state/findings.js";
import { getSearchResults } from "../state/results.js";
import { Call, type Run } from "./call.js";
import { lazyGroupOf, type Route } from "./group.js";

const hasError = ({ state }: EditorView) => getSearchResults(state).status === "error";

/** If the editor's error is only that code was missing, it searches again. */
export function retryLoad(view: EditorView): void {
  const lacksCode = () => isLoadFailure(getSearchResults(view.state).error);
  const retry = () =>
    lacksCode() && resultsOnly(setFindings.of({ status: "searching", error: null }));
  if (lacksCode()) dispatch(view, retry, { isCommand: true });
}

/** Returns false if the command does not apply. */
function start(view: EditorView, run: Run, route: Route): boolean {
  const call = Call.begin(view);
  const group = lazyGroupOf(view.state);
  const failed = (error: LoadError) => dispatch(view, () => failure(error.messageIn(view.state)));
  if (!call) return false;
  if (group) group.use((coordinator) => coordinator[route](view, run), { view, failed });
  else if (call.search.query.search === "") openSearchPanel(view);
  else if (!hasError(view)) return run(call) !== null;
  return true;
}

/** Makes a CodeMirror command. With no query yet it opens the bar, as the stock ones do. */
export function searchCommand(run: Run, route: Route = "run"): Command {
  return (view) => {
    retryLoad(view);
    // Returning false would pass the key on to the stock command, which runs on the main thread.
    let handled = true;
    dispatch(view, () => void (handled = start(view, run, route)), { isCommand: true });
    return handled;
  };
}
