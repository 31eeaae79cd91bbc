import type { EditorState, Range, Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  ViewPlugin,
  WidgetType,
  type DecorationSet,
  type ViewUpdate,
} from "@codemirror/view";
import type { Match } from "../../worker/protocol/index.js";
import { optionsField } from "../state/options.js";
import { marksShown, searchField } from "../state/results.js";
import { seriesColour } from "./theme.js";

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

/** The matches to draw as selected. */
export function selectedOf(matches: readonly Match[], state: EditorState): Match[] {
  const { main, ranges } = state.selection;
  // The next letter of a query mostly lengthens the selected match, which should not blink.
  if (state.field(searchField).seeking) return matches.filter(({ from }) => from === main.from);
  const ends = new Map(ranges.map(({ from, to }) => [from, to]));
  return matches.filter(({ from, to }) => ends.get(from) === to);
}

export function matchDecorations(
  matches: readonly Match[],
  chosen: Match[],
  doc: Text,
): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  let painted = 0;
  let nextChosen = 0;
  for (const match of matches) {
    const selected = match === chosen[nextChosen];
    if (selected) nextChosen++;
    // Overlapping matches are cut so that they do not overlap. The selected one stays whole.
    const from = Math.max(match.from, painted);
    const to = selected ? match.to : Math.min(match.to, chosen[nextChosen]?.from ?? Infinity);
    const onlyLineBreak = match.to === match.from + 1 && doc.lineAt(match.from).to === match.from;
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

const scopeMark = Decoration.mark({ class: "cm-search-scope" });

const shadedIn = (state: EditorState) =>
  marksShown(state) ? state.field(optionsField).within : null;

/** Only the ranges in the viewport: at each edit CodeMirror compares all that it is given. */
function shade({ state, viewport }: EditorView) {
  const ranges = (shadedIn(state) ?? []).flatMap((range) => {
    const [from, to] = [Math.max(range.from, viewport.from), Math.min(range.to, viewport.to)];
    return from < to ? scopeMark.range(from, to) : [];
  });
  return Decoration.set(ranges, true);
}

/** Shades the `within` ranges. */
export const scopeShading = ViewPlugin.define(
  (view) => ({
    marks: shade(view),
    update({ startState, state, viewportChanged, docChanged }: ViewUpdate) {
      if (viewportChanged || docChanged || shadedIn(startState) !== shadedIn(state))
        this.marks = shade(view);
    },
  }),
  {
    provide: (plugin) =>
      EditorView.outerDecorations.of((view) => view.plugin(plugin)?.marks ?? Decoration.none),
  },
);
