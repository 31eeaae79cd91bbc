// Going from row to row, and to the match of a row.
import { EditorView } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { DONE, type Call, type CommandBody, type Outcome } from "../../commands/call.js";
import { searchCommand } from "../../commands/command.js";
import { step } from "../../commands/navigate.js";
import { groupOf } from "../../groups/group.js";
import { byCommand } from "../../state/origin.js";
import { type Place } from "./listed.js";
import { isLine, type LineEntry, type Source } from "./source.js";

/** How many rows past the count are looked at for the last, since a log may have grown or been trimmed since. */
const SLACK = 100;

async function lineAtEnd(source: Source, isLast: boolean, steps: number) {
  const first = isLast ? Math.max((await source.count()) - SLACK, 0) : 0;
  const lines = (await source.entries(first, 2 * (isLast ? SLACK : steps + 1), null)).filter(
    isLine,
  );
  return lines.at(isLast ? -1 : Math.min(steps, lines.length - 1));
}

/** The listed line this many rows from a place, or the last that there is that way. With no place, it counts from before the first. */
export async function lineAfter(
  source: Source,
  place: Place | null,
  distance: number,
): Promise<LineEntry | undefined> {
  if (distance === Infinity) return lineAtEnd(source, true, 0);
  if (distance === -Infinity || !place || !source.has(place))
    return lineAtEnd(source, false, Math.max(distance - 1, 0));
  // Every other row may be a heading.
  const reach = 2 * Math.abs(distance) + 2;
  const lines = (await source.entriesFrom(place, -reach, 2 * reach, null))[1].filter(isLine);
  const order = (line: LineEntry) =>
    source.orderOf(line.place) - source.orderOf(place) ||
    line.place.line.number - place.line.number;
  const index = lines.filter((line) => order(line) < 0).length;
  // A line that is listed no more lies between two rows.
  const isBetween = !lines.at(index)?.place.isInLineOf(place);
  const wanted = index + distance - Number(isBetween && distance > 0);
  return lines.at(Math.max(Math.min(wanted, lines.length - 1), 0));
}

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
  searchCommand(run, () => {
    const commands = groupOf(view.state)?.commands;
    if (!commands || listed instanceof EditorView) return;
    // It may wait behind other rows, and for a host that sets the selection as it opens a document.
    sent.add(place);
    commands.runHere(view, run, listed);
    void commands.whenDone().then(() => sent.delete(place));
  })(view);
}
