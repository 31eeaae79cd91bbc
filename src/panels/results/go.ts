import { EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { Call, DONE, type CommandBody, type Outcome } from "../../commands/call.js";
import { step } from "../../commands/navigate.js";
import { groupOf } from "../../groups/group.js";
import { byCommand } from "../../state/origin.js";
import { isEditor, type Place } from "./listed.js";

/** The row may be older than the text, so the worker is asked for the match. */
function toMatch(call: Call, place: Place): Promise<Outcome> {
  return step(call, "nearest", { origin: () => ({ from: place.position, to: place.position }) });
}

async function toPosition({ view, group }: Call, place: Place): Promise<Outcome> {
  await group?.reveal();
  dispatch(view, () => {
    const anchor = Math.min(place.position, view.state.doc.length);
    return {
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
      userEvent: "select",
      annotations: byCommand.of("command"),
    };
  });
  return DONE;
}

/** Selects the match that starts at a place or, in a line with none, puts the cursor there. */
export function goToLine(
  { view, sent }: { view: EditorView; sent: Set<Place> },
  place: Place,
  isMatch: boolean,
): void {
  const { listed } = place;
  const run: CommandBody = (call) => {
    sent.add(place);
    return (isMatch ? toMatch : toPosition)(call, place).finally(() => sent.delete(place));
  };
  whenApplied(view, () => {
    const group = groupOf(view.state);
    const member = isEditor(listed) ? group?.members.byView.get(listed) : listed;
    const call = !group && Call.begin(view);
    if (call) void run(call);
    else if (member) group?.runHere(view, run, member);
  });
}
