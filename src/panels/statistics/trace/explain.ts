// What a matcher concludes from each step, and how to read its tables.
import { byteLabel, describeByte } from "../../../../worker/matchers/describe.js";
import {
  OTHER_BYTES,
  type AlgorithmId,
  type Trace,
  type TraceStep,
} from "../../../../worker/protocol/index.js";
import type { Translator } from "../section.js";

/** A step, with what the sentences about it need. */
interface Moment {
  step: TraceStep;
  phrase: Translator;
  /** The text's byte, as a person reads it. */
  byte: string;
  pattern: Uint8Array;
  /** The entries that the step used, in the order of `step.uses`. */
  entries: (number | string | undefined)[];
  /** The state before the step, for a matcher that has one. */
  before: string | null;
}

interface Explanation {
  /** How to read its tables and its state. */
  legend?: string;
  conclude(moment: Moment): string;
}

/** A longer bit vector is not written out in a sentence. */
const SHORT_VECTOR = 16;

const leftwards = ({ phrase }: Moment) => phrase("So far so good: compare the byte to the left.");
const byOne = ({ phrase }: Moment) => phrase("This alignment is done, so shift by 1.");

/** For a matcher that compares from the right and then looks up its shift. `next` announces the lookup. */
const skipping =
  (next: string, shift: (moment: Moment) => string) =>
  (moment: Moment): string => {
    const { step, phrase } = moment;
    if (step.equal === null) return shift(moment);
    return step.equal && !step.found ? leftwards(moment) : phrase(next);
  };

function boyerMoore(moment: Moment): string {
  const { step, phrase, byte, entries } = moment;
  if (step.found) return phrase("The good suffix is the whole pattern, so shift by $.", entries[0]);
  const shift = () => {
    const [badCharacter, goodSuffix] = [
      step.offset - step.start + 1 - Number(entries[0]),
      Number(entries[1]),
    ];
    const text = "The bad character $1 gives $2 and the good suffix $3, so shift by $4.";
    return phrase(text, byte, badCharacter, goodSuffix, Math.max(badCharacter, goodSuffix));
  };
  return skipping("This alignment fails. Next, look up the byte that differed.", shift)(moment);
}

function kmp({ step, phrase, entries: [border], pattern }: Moment): string {
  const matched = step.offset - step.start + Number(step.equal);
  if (step.equal && !step.found)
    return phrase("$1 of $2 match, so read the next byte.", matched, pattern.length);
  if (matched === 0) return phrase("Nothing has matched, so shift by 1.");
  const text = "The $1 matched have a border of $2, which stays matched, so shift by $3.";
  return phrase(text, matched, border, matched - Number(border));
}

function shiftAnd({ step, phrase, byte, entries: [mask], before, pattern }: Moment): string {
  const bits = step.state ?? "";
  const shifted = `1${before ?? "0".repeat(bits.length)}`.slice(0, bits.length);
  const lengths = [...bits].flatMap((bit, index) => (bit === "1" ? index + 1 : []));
  if (bits.length > SHORT_VECTOR)
    return phrase(
      "Shift, set bit 0, and AND with the mask of $1. The longest prefix that ends here has $2 bytes.",
      byte,
      lengths.at(-1) ?? 0,
    );
  const prefixes = lengths.map((length) =>
    Array.from(pattern.subarray(0, length), byteLabel).join(""),
  );
  return [
    phrase(
      "Shifted, with bit 0 set: $1. AND the mask of $2, $3, gives $4.",
      shifted,
      byte,
      mask,
      bits,
    ),
    prefixes.length > 0
      ? phrase("Ending here: $.", prefixes.join(", "))
      : phrase("No prefix ends here."),
  ].join(" ");
}

function ahoCorasick({ step, phrase, byte, before }: Moment): string {
  const node = before ?? "0";
  if (step.uses[0].row === 0)
    return phrase("Node $1 has an edge for $2, to node $3.", node, byte, step.state);
  if (node === "0") return phrase("The root has no edge for $, so read the next byte.", byte);
  return phrase(
    "Node $1 has no edge for $2, so follow its failure link to node $3.",
    node,
    byte,
    step.state,
  );
}

/** A matcher that is not here is traced all the same, without conclusions. */
const EXPLANATIONS: Partial<Record<AlgorithmId, Explanation>> = {
  naive: {
    conclude: (moment) =>
      moment.step.equal && !moment.step.found
        ? moment.phrase("So far so good: compare the byte to the right.")
        : byOne(moment),
  },
  "naive-reverse": {
    conclude: (moment) => (moment.step.equal && !moment.step.found ? leftwards : byOne)(moment),
  },
  horspool: {
    legend:
      "A byte's shift is how far its last place in the pattern is from the pattern's end, not counting the end itself. Any other byte shifts by the whole length.",
    conclude: skipping(
      "This alignment is done. Next, look up the byte under the window's end.",
      ({ phrase, byte, entries: [shift], pattern }) =>
        [
          phrase("$1 is under the window's end, so shift by $2.", byte, shift),
          shift === pattern.length
            ? phrase(
                "No earlier byte of the pattern is $, so the pattern moves right past it.",
                byte,
              )
            : phrase("That brings the nearest earlier $ of the pattern under it.", byte),
        ].join(" "),
    ),
  },
  sunday: {
    legend:
      "Each byte's last place in the pattern, counted from 1, or 0 if it has none. The shift is the pattern's length plus 1, less that.",
    conclude: skipping(
      "This alignment is done. Next, look up the byte just past the window.",
      ({ phrase, byte, entries: [last], pattern: { length } }) =>
        phrase(
          "$1 is just past the window, so shift by $2 + 1 − $3 = $4.",
          byte,
          length,
          last,
          length + 1 - Number(last),
        ),
    ),
  },
  "boyer-moore": {
    legend:
      "The bad character's shift brings its last place in the pattern, counted from 1, under it. The good suffix's, by the position that differed, keeps what has matched.",
    conclude: boyerMoore,
  },
  kmp: {
    legend:
      "The border at a position is the length of the longest shorter prefix that also ends there.",
    conclude: kmp,
  },
  automaton: {
    legend:
      "A state is how many of the pattern's first bytes end at the byte just read. Each row is a state, and gives the next one.",
    conclude: ({ phrase, byte, before, step }) =>
      phrase("In state $1, $2 leads to state $3.", before ?? 0, byte, step.state),
  },
  "shift-and": {
    legend:
      "Bit 0 is on the left. In a byte's mask, bit j is 1 if the pattern has that byte at position j. In the vector, bit j is 1 if the pattern up to position j ends at the byte just read, so the last bit means a match.",
    conclude: shiftAnd,
  },
  "aho-corasick": {
    legend:
      "With one pattern the trie is a chain from the root, node 0. A failure link leads to the longest shorter prefix that also ends there.",
    conclude: ahoCorasick,
  },
};

export const legendOf = (algorithm: AlgorithmId) => EXPLANATIONS[algorithm]?.legend;

/** In a table keyed by byte, a byte that the pattern lacks is in the last column. */
export const columnOf = (keys: number[], key: number) =>
  keys.indexOf(keys.includes(key) ? key : OTHER_BYTES);

/** What the matcher concludes from the step with this index. */
export function conclusionOf(
  algorithm: AlgorithmId,
  trace: Trace,
  index: number,
  phrase: Translator,
): string {
  const { steps, tables, text, pattern } = trace;
  const step = steps[index];
  const entries = step.uses.map(
    ({ table, key, row = 0 }) => tables[table].rows[row].cells[columnOf(tables[table].keys, key)],
  );
  const before = index > 0 ? steps[index - 1].state : null;
  const byte = describeByte(text, step.offset);
  return EXPLANATIONS[algorithm]?.conclude({ step, phrase, byte, pattern, entries, before }) ?? "";
}
