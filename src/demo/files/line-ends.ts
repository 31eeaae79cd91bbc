import { invertedEffects } from "@codemirror/commands";
import {
  RangeSet,
  RangeValue,
  StateEffect,
  StateField,
  type ChangeDesc,
  type Extension,
} from "@codemirror/state";

export const lineEnds = ["\n", "\r\n", "\r"] as const;
export type LineEnd = (typeof lineEnds)[number];

/** A line break that the file spells in another way than most. It covers that one position. */
class OddEnd extends RangeValue {
  // Text typed on either side stays out of it, and it goes when its line break does.
  override startSide = 1;
  override endSide = -1;

  constructor(readonly text: LineEnd) {
    super();
  }
}

const values = new Map(lineEnds.map((text) => [text, new OddEnd(text)]));

export interface OddEndAt {
  position: number;
  text: LineEnd;
}

const rangeOf = ({ position, text }: OddEndAt) =>
  (values.get(text) ?? new OddEnd(text)).range(position, position + 1);

const restore = StateEffect.define<OddEndAt>({
  map: (end, changes) =>
    isDeleted(changes, end.position)
      ? undefined
      : { ...end, position: changes.mapPos(end.position, 1) },
});

function isDeleted(changes: ChangeDesc, position: number): boolean {
  let deleted = false;
  changes.iterChangedRanges((from, to) => (deleted ||= from <= position && position < to));
  return deleted;
}

function deletedBy(changes: ChangeDesc, ends: RangeSet<OddEnd>): OddEndAt[] {
  const deleted: OddEndAt[] = [];
  changes.iterChangedRanges((from, to) =>
    ends.between(from, to, (position, _end, { text }) => {
      if (from <= position && position < to) deleted.push({ position, text });
    }),
  );
  return deleted;
}

export const oddEnds = StateField.define<RangeSet<OddEnd>>({
  create: () => RangeSet.empty as RangeSet<OddEnd>,
  update(ends, tr) {
    const deleted = new Set(deletedBy(tr.changes, ends).map(({ position }) => position));
    const kept =
      deleted.size > 0 ? ends.update({ filter: (position) => !deleted.has(position) }) : ends;
    const add = tr.effects.flatMap((effect) => (effect.is(restore) ? [rangeOf(effect.value)] : []));
    return kept.map(tr.changes).update({ add, sort: true });
  },
});

/** The editor has one kind of line break. This remembers a file's others, through edits and undo. */
export function keepLineEnds(odd: OddEndAt[]): Extension {
  return [
    oddEnds.init(() => RangeSet.of(odd.map(rangeOf))),
    invertedEffects.of((tr) =>
      deletedBy(tr.changes, tr.startState.field(oddEnds)).map((end) => restore.of(end)),
    ),
  ];
}
