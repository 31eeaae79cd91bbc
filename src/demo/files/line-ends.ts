import { invertedEffects } from "@codemirror/commands";
import { StateEffect, StateField, type ChangeDesc, type Extension } from "@codemirror/state";

export const lineEnds = ["\n", "\r\n", "\r"] as const;
export type LineEnd = (typeof lineEnds)[number];

/** A line break that the file spells in another way than most. */
export interface OddEndAt {
  position: number;
  text: LineEnd;
}

/** One pass over both, for ends in order. A `RangeSet` would go through all the changes for each. */
function mapEnds(ends: readonly OddEndAt[], changes: ChangeDesc) {
  const kept: OddEndAt[] = [];
  const deleted: OddEndAt[] = [];
  let next = 0;
  changes.iterGaps((from, moved, length) => {
    for (; next < ends.length && ends[next].position < from + length; next++) {
      const end = ends[next];
      if (end.position < from) deleted.push(end);
      else
        kept.push(moved === from ? end : { position: end.position + moved - from, text: end.text });
    }
  });
  return { kept, deleted: deleted.concat(ends.slice(next)) };
}

const restore = StateEffect.define<readonly OddEndAt[]>({
  map: (ends, changes) => mapEnds(ends, changes).kept,
});

/** In order. */
export const oddEnds = StateField.define<readonly OddEndAt[]>({
  create: () => [],
  update(ends, tr) {
    const kept = tr.docChanged ? mapEnds(ends, tr.changes).kept : ends;
    const restored = tr.effects.flatMap((effect) => (effect.is(restore) ? effect.value : []));
    return restored.length > 0
      ? kept.concat(restored).sort((a, b) => a.position - b.position)
      : kept;
  },
});

/** The editor has one kind of line break. This remembers a file's others, through edits and undo. */
export function keepLineEnds(odd: OddEndAt[]): Extension {
  return [
    oddEnds.init(() => odd),
    invertedEffects.of((tr) => {
      const deleted = tr.docChanged
        ? mapEnds(tr.startState.field(oddEnds), tr.changes).deleted
        : [];
      return deleted.length > 0 ? [restore.of(deleted)] : [];
    }),
  ];
}
