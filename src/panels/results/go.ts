import { EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { Call } from "../../commands/call.js";
import { step } from "../../commands/navigate.js";
import { byCommand } from "../../state/origin.js";
import type { LineEntry } from "./source.js";

/** Where the list last sent each editor's selection. The list need not follow it there. */
export const sentTo = new WeakMap<EditorView, number>();

/** Selects the match that starts at `from`, or the line's first. In a line with none, its start. */
export function goToLine(
  { view, matches, from: start }: LineEntry,
  from = matches.at(0)?.from,
): void {
  dispatch(view, () => {
    if (from !== undefined) {
      const call = Call.begin(view);
      sentTo.set(view, from);
      // The worker has the last word, since the row may be older than the text.
      if (call) void step(call, "nearest", { origin: () => ({ from, to: from }) });
      return null;
    }
    const anchor = Math.min(start, view.state.doc.length);
    return {
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
      userEvent: "select",
      annotations: byCommand.of("command"),
    };
  });
}
