import type { EditorState, Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Match } from "../worker/protocol/index.js";
import { seriesColour } from "./palette.js";
import { optionsField, scopeDecorations } from "./state/options.js";
import { searchField } from "./state/results.js";

/** An empty match has no text to colour, so it is drawn as a thin bar. */
class EmptyMatch extends WidgetType {
  constructor(private readonly className: string) {
    super();
  }
  override eq(other: EmptyMatch): boolean {
    return other.className === this.className;
  }
  toDOM(view: EditorView): HTMLElement {
    const bar = view.dom.ownerDocument.createElement("span");
    bar.className = `${this.className} cm-searchMatch-empty`;
    return bar;
  }
  override ignoreEvent(): boolean {
    return false;
  }
}

function classesOf(selected: boolean): string {
  return selected ? "cm-searchMatch cm-searchMatch-selected" : "cm-searchMatch";
}

const plainMarks = [false, true].map((selected) => Decoration.mark({ class: classesOf(selected) }));

/** A term has a colour and a number; a near match, a dashed line and its distance. */
function markFor({ term, errors }: Match, selected: boolean): Decoration {
  const classes = classesOf(selected);
  if (term !== undefined) {
    const attributes = {
      "data-term": String(term + 1),
      style: `--cm-search-colour: ${seriesColour(term)}`,
    };
    return Decoration.mark({ class: `${classes} cm-searchMatch-term`, attributes });
  }
  if (!errors) return plainMarks[Number(selected)];
  return Decoration.mark({
    class: `${classes} cm-searchMatch-near`,
    attributes: { "data-errors": String(errors) },
  });
}

function matchDecorations(state: EditorState): DecorationSet {
  const { visible } = state.field(searchField);
  const selectedEnds = new Map(state.selection.ranges.map(({ from, to }) => [from, to]));
  const isSelected = (match: Match) => selectedEnds.get(match.from) === match.to;
  const chosen = visible.filter(isSelected);
  const ranges: Range<Decoration>[] = [];
  let painted = 0;
  let nextChosen = 0;
  for (const match of visible) {
    const selected = match === chosen[nextChosen];
    if (selected) nextChosen++;
    // Overlapping matches share their text out, and the selected one keeps all of its own.
    const from = Math.max(match.from, painted);
    const to = selected ? match.to : Math.min(match.to, chosen[nextChosen]?.from ?? Infinity);
    const onlyLineBreak =
      match.to === match.from + 1 && state.doc.lineAt(match.from).to === match.from;
    if (match.from === match.to || onlyLineBreak) {
      const widget = new EmptyMatch(classesOf(selected));
      ranges.push(Decoration.widget({ widget, side: 1 }).range(match.from));
    } else if (from < to) {
      ranges.push(markFor(match, selected).range(from, to));
    }
    painted = Math.max(painted, to);
  }
  return Decoration.set(ranges, true);
}

export const highlights = [
  EditorView.decorations.compute([searchField, "selection"], (state) =>
    state.field(searchField).shown ? matchDecorations(state) : Decoration.none,
  ),
  EditorView.outerDecorations.compute([searchField, optionsField], (state) =>
    state.field(searchField).shown ? scopeDecorations(state) : Decoration.none,
  ),
];
