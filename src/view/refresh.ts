import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { whatToMark } from "../commands/navigate.js";
import { failure, resultsOnly, setAnswer } from "../state/findings.js";
import { isNewSearch, searchField } from "../state/results.js";
import { highlighter } from "./highlighter.js";

/**
 * Keeps a question in the queue for as long as the count, the current index or the marks are out
 * of date. After a key in the bar it is never sent, since the step before it brings them all.
 */
class Refresh {
  private cancel: (() => void) | undefined;

  constructor(private readonly view: EditorView) {
    if (this.isNeeded()) this.ask();
  }

  update(update: ViewUpdate): void {
    const isNeeded = this.isNeeded();
    if (!isNeeded || isNewSearch(update)) {
      this.cancel?.();
      this.cancel = undefined;
    }
    if (isNeeded && !this.cancel) this.ask();
  }

  private isNeeded(): boolean {
    const { status, located } = this.view.state.field(searchField);
    const lacksMarks = this.view.plugin(highlighter)?.isComplete === false;
    return status === "searching" || (status === "done" && (!located || lacksMarks));
  }

  private ask(): void {
    const { view } = this;
    this.cancel = clientOf(view)?.refresh({
      name: "view",
      args: ({ selection: { main } }) => ({
        ...whatToMark(view),
        selection: { from: main.from, to: main.to },
      }),
      done: (answer, since) => {
        this.cancel = undefined;
        dispatch(view, () => resultsOnly(setAnswer.of({ ...answer, since })));
      },
      failed: (refusal) => {
        this.cancel = undefined;
        if (refusal) dispatch(view, () => failure(refusal));
      },
    });
  }
}

export const refresh = ViewPlugin.fromClass(Refresh);
