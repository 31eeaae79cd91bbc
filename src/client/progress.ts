import type { EditorView, ViewUpdate } from "@codemirror/view";
import { dispatch } from "./dispatch.js";
import { resultsOnly, setFindings, SLOW_MS, type Findings } from "../state/findings.js";
import { searchField } from "../state/results.js";

const INTERVAL_MS = 80;

/** Puts the progress of slow work into the state. */
export class ProgressReporter {
  private due = performance.now() + SLOW_MS;

  constructor(private readonly view: EditorView) {}

  update({ startState }: ViewUpdate): void {
    if (startState.field(searchField).status !== "searching")
      this.due = performance.now() + SLOW_MS;
  }

  report(progress: Findings["progress"]): void {
    const { view } = this;
    if (view.state.field(searchField).status !== "searching" || performance.now() < this.due)
      return;
    this.due = performance.now() + INTERVAL_MS;
    dispatch(view, () => resultsOnly(setFindings.of({ progress })));
  }
}
