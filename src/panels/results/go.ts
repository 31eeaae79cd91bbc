import { EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { DONE, type Call, type CommandBody, type Outcome } from "../../commands/call.js";
import { searchCommand } from "../../commands/command.js";
import { step } from "../../commands/navigate.js";
import { groupOf } from "../../groups/group.js";
import { byCommand } from "../../state/origin.js";
import { isEditor, membersOf, type Place } from "./listed.js";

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
  const member = isEditor(listed) ? membersOf(view)?.byView.get(listed) : listed;
  searchCommand(
    run,
    () => member && groupOf(view.state)?.commands.runHere(view, run, member),
  )(view);
}
