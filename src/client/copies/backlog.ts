import { ChangeSet, type ChangeDesc, type Text } from "@codemirror/state";
import { BLOCK_LENGTH, encodeText, type Edit } from "../../../worker/protocol/index.js";

/** The most text in one message: a few milliseconds here, and as many in the worker. */
export const SLICE_LENGTH = 6 * BLOCK_LENGTH;
/** An edit costs the worker a whole block, so nearby ones are cheaper sent as one. */
const EDIT_COST = 30_000;
const LONGEST_CHARACTER = 32;
/** Not a mark, part of an emoji or a Hangul syllable, or white space, which may fold as one run. */
const CHARACTER_START =
  /(?<=[^\u200d])[^\p{M}\p{Cf}\p{Surrogate}\p{Emoji_Modifier}\p{RI}\u1160-\u11ff\s]|$/u;

interface StaleRange {
  /** How much unchanged text lies before it. */
  gap: number;
  removed: number;
  inserted: number;
}

/** Deletes the ranges from one of the two texts, which leaves the `kept` characters of both. */
function deletion(ranges: StaleRange[], side: "removed" | "inserted", kept: number): ChangeDesc {
  let end = 0;
  let deleted = 0;
  const specs = ranges.map((range) => {
    const from = end + range.gap;
    deleted += range[side];
    return { from, to: (end = from + range[side]) };
  });
  return ChangeSet.of(specs, kept + deleted).desc;
}

/** CodeMirror wants the text of an insertion, but not that of a deletion, which can be inverted. */
function describe(ranges: StaleRange[], newLength: number): ChangeDesc {
  const kept = ranges.reduce((rest, { inserted }) => rest - inserted, newLength);
  const insertion = deletion(ranges, "inserted", kept).invertedDesc;
  return deletion(ranges, "removed", kept).composeDesc(insertion);
}

function joinNearby(ranges: StaleRange[], nearby: number): StaleRange[] {
  const joined: StaleRange[] = [];
  for (const range of ranges) {
    const last = joined.at(-1);
    if (last && range.gap < nearby) {
      last.removed += range.gap + range.removed;
      last.inserted += range.gap + range.inserted;
    } else {
      joined.push(range);
    }
  }
  return joined;
}

/** `sliceString` adds line to line, and such a string takes far longer to post than a joined one. */
function textBetween(doc: Text, from: number, to: number): string {
  return doc.slice(from, to).toJSON().join("\n");
}

/** The worker keeps a part as it comes only if it starts a character. Any other it must cut anew. */
function endOfCharacter(doc: Text, position: number): number {
  const ahead = doc.sliceString(position - 1, position + LONGEST_CHARACTER);
  return position - 1 + ahead.search(CHARACTER_START);
}

/** What the worker has not been told yet. It holds no text: that is read when it is sent. */
export class Backlog {
  /** From the worker's copy to the document. */
  changes: ChangeDesc;

  /** The worker starts with nothing. */
  constructor(documentLength: number) {
    this.changes = describe([{ gap: 0, removed: 0, inserted: documentLength }], documentLength);
  }

  get empty(): boolean {
    return this.changes.empty;
  }

  /** The share of the document that the worker has. */
  get progress(): number {
    let sent = 0;
    this.changes.iterGaps((_fromA, _fromB, length) => (sent += length));
    return sent / Math.max(this.changes.newLength, 1);
  }

  /** Whether one `take` would leave nothing behind. */
  get fitsOneSlice(): boolean {
    const ranges = joinNearby(this.staleRanges(), EDIT_COST);
    const cost = ranges.reduce((sum, { inserted }) => sum + inserted + EDIT_COST, 0);
    return cost <= SLICE_LENGTH;
  }

  add(changes: ChangeSet): void {
    this.changes = this.changes.composeDesc(changes.desc);
  }

  /** The next slice of edits. From now on it counts as sent. */
  take(doc: Text, sliceLength = SLICE_LENGTH, editCost = EDIT_COST): Edit[] {
    if (this.empty) return [];
    const ranges = joinNearby(this.staleRanges(), editCost);
    const edits: Edit[] = [];
    let position = 0;
    let budget = sliceLength;
    while (ranges.length > 0 && budget > 0) {
      const [range] = ranges;
      const from = position + range.gap;
      const share = Math.min(range.inserted, budget, BLOCK_LENGTH);
      const length =
        share < BLOCK_LENGTH
          ? share
          : Math.min(range.inserted, endOfCharacter(doc, from + share) - from);
      const whole = length === range.inserted;
      // The old text goes bit by bit too, so that the worker's blocks make way for the new.
      const removed = whole ? range.removed : Math.min(range.removed, length);
      position = from + length;
      const text = textBetween(doc, from, position);
      edits.push({
        from,
        to: from + removed,
        insert: length < BLOCK_LENGTH ? text : encodeText(text),
      });
      budget -= share + (length < BLOCK_LENGTH ? editCost : 0);
      if (whole) ranges.shift();
      else
        ranges[0] = { gap: 0, removed: range.removed - removed, inserted: range.inserted - length };
    }
    if (ranges.length > 0) ranges[0].gap += position;
    this.changes = describe(ranges, doc.length);
    return edits;
  }

  private staleRanges(): StaleRange[] {
    const ranges: StaleRange[] = [];
    let end = 0;
    this.changes.iterChangedRanges((fromA, toA, fromB, toB) => {
      ranges.push({ gap: fromA - end, removed: toA - fromA, inserted: toB - fromB });
      end = toA;
    });
    return ranges;
  }
}
