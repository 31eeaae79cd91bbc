import { EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { Call, DONE, type Run } from "../../commands/call.js";
import { step } from "../../commands/navigate.js";
import { groupOf } from "../../groups/link.js";
import { byCommand } from "../../state/origin.js";
import { isEditor } from "./listed.js";
import type { LineEntry } from "./source.js";

/** Where a list last sent each editor's selection. That list need not follow it there. */
export type SentTo = WeakMap<EditorView, number>;

function toMatch(from: number, sentTo: SentTo): Run {
  return (call) => {
    sentTo.set(call.view, from);
    // The row may be older than the text, so the worker is asked for the match.
    return step(call, "nearest", { origin: () => ({ from, to: from }) });
  };
}

function toPosition(position: number): Run {
  return async ({ view, group }) => {
    await group?.reveal();
    dispatch(view, () => {
      const anchor = Math.min(position, view.state.doc.length);
      return {
        selection: { anchor },
        effects: EditorView.scrollIntoView(anchor, { y: "center" }),
        userEvent: "select",
        annotations: byCommand.of("command"),
      };
    });
    return DONE;
  };
}

/** Selects the match that starts at `from`, or the line's first. In a line with none, its start. */
export function goToLine(
  { view, sentTo }: { view: EditorView; sentTo: SentTo },
  { listed, matches, from: start }: LineEntry,
  from = matches.at(0)?.from,
): void {
  const run = from === undefined ? toPosition(start) : toMatch(from, sentTo);
  dispatch(view, () => {
    const group = groupOf(view.state)?.coordinator;
    const member = isEditor(listed) ? group?.members.byView.get(listed) : listed;
    const call = !group && Call.begin(view);
    if (call) void run(call);
    else if (member) group?.runHere(view, run, member);
  });
}
