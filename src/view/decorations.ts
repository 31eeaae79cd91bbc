import type { EditorState, Range } from "@codemirror/state";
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
import type { ShownMatch } from "./known-preview.js";
import { seriesColour } from "./theme.js";

/** An empty element that a style fills, so that it is no part of the editor's text. */
class Sign extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly text?: string,
  ) {
    super();
  }
  override eq(other: Sign): boolean {
    return other.className === this.className && other.text === this.text;
  }
  toDOM(view: EditorView): HTMLElement {
    const dom = view.dom.ownerDocument.createElement("span");
    dom.className = this.className;
    dom.setAttribute("aria-hidden", "true");
    this.updateDOM(dom);
    return dom;
  }
  override updateDOM(dom: HTMLElement): boolean {
    if (dom.className !== this.className) return false;
    if (this.text !== undefined) dom.dataset.text = this.text;
    return true;
  }
  override ignoreEvent(): boolean {
    return false;
  }
}

/** The order of the signs at one position. */
const SIDE = { afterText: 1, emptyMatch: 2, lineBreak: 3, afterSign: 4 };

const signAt = (position: number, side: number, className: string, text?: string) =>
  Decoration.widget({ widget: new Sign(className, text), side }).range(position);

const isReplaced = ({ becomes }: ShownMatch) => typeof becomes === "string";

function classesOf(match: ShownMatch, selected: boolean): string {
  const classes = selected ? "cm-searchMatch cm-searchMatch-selected" : "cm-searchMatch";
  if (match.becomes === undefined) return classes;
  return `${classes} ${isReplaced(match) ? "cm-searchMatch-replaced" : "cm-searchMatch-skipped"}`;
}

const plainMarks = new Map<string, Decoration>();

/** A term has a colour and a number; a near match, a dashed line and its distance. */
function markFor({ term, errors }: Match, classes: string): Decoration {
  if (term !== undefined) {
    const attributes = {
      "data-term": String(term + 1),
      style: `--cm-search-colour: ${seriesColour(term)}`,
    };
    return Decoration.mark({ class: `${classes} cm-searchMatch-term`, attributes });
  }
  if (errors) {
    const attributes = { "data-errors": String(errors) };
    return Decoration.mark({ class: `${classes} cm-searchMatch-near`, attributes });
  }
  const mark = plainMarks.get(classes) ?? Decoration.mark({ class: classes });
  plainMarks.set(classes, mark);
  return mark;
}

/** A struck sign for each line break in a match, and then what the match would become. */
function previewSigns({ from, to }: Match, text: string, { state, viewport }: EditorView) {
  const { doc } = state;
  const signs: Range<Decoration>[] = [];
  const end = Math.min(to, viewport.to + 1);
  for (let at = Math.max(from, viewport.from); at < end && (at = doc.lineAt(at).to) < end; at++)
    signs.push(signAt(at, SIDE.lineBreak, "cm-searchMatch-break"));
  // On the next line it would seem to belong there.
  const endsLine = signs.at(-1)?.from === to - 1;
  const side = endsLine || from === to ? SIDE.afterSign : SIDE.afterText;
  return [...signs, signAt(to - Number(endsLine), side, "cm-searchMatch-replacement", text)];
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
  matches: readonly ShownMatch[],
  selected: Match[],
  view: EditorView,
): DecorationSet {
  const { doc } = view.state;
  const ranges: Range<Decoration>[] = [];
  // Overlapping matches are cut so that they do not overlap. These stay whole.
  const whole = matches.some(isReplaced) ? matches.filter(isReplaced) : selected;
  let [painted, nextWhole, nextSelected] = [0, 0, 0];
  for (const match of matches) {
    const [isWhole, isSelected] = [match === whole[nextWhole], match === selected[nextSelected]];
    if (isWhole) nextWhole++;
    if (isSelected) nextSelected++;
    const classes = classesOf(match, isSelected);
    const from = Math.max(match.from, painted);
    const to = isWhole ? match.to : Math.min(match.to, whole[nextWhole]?.from ?? Infinity);
    const onlyLineBreak = match.to === match.from + 1 && doc.lineAt(match.from).to === match.from;
    if (match.from === match.to || onlyLineBreak) {
      // It has no text to colour, so it is drawn as a thin bar.
      ranges.push(signAt(match.from, SIDE.emptyMatch, `${classes} cm-searchMatch-empty`));
    } else if (from < to) {
      ranges.push(markFor(match, classes).range(from, to));
    }
    if (typeof match.becomes === "string") ranges.push(...previewSigns(match, match.becomes, view));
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
