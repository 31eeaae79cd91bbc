import { chooseScanner } from "../../../kernels/choose.js";
import type { Kernels } from "../../../kernels/kernels.js";
import { MAX_WINDOWS, type Scanner } from "../../../kernels/scanner.js";
import { byteFrequencies } from "../../../mirror/frequencies.js";
import { gramsOf } from "../../../mirror/gram-filter.js";
import type { Mirror } from "../../../mirror/mirror.js";
import type { Steps } from "../../../protocol/index.js";
import { isContinuer } from "../../../text/characters.js";
import type { FoldTable } from "../../../text/fold-table.js";
import { requiredRuns } from "../syntax/shape.js";
import type { Pattern } from "../syntax/tree.js";

/** A longer run is hardly rarer, and each of its characters has to be checked. */
const MAX_RUN = 24;
/** Each unit is checked against each of those in one step. Only text piled with marks has more. */
const MAX_UNITS = 20_000;
/** The only mark that has a case: it matches iota, and can hide in the unit of the letter before. */
const IOTA_SUBSCRIPT = "\u0345";

/**
 * Whether all the text that this character matches in a regexp folds as the character does.
 * `ſ` matches `s`, for one, and without `normalize` it stays `ſ`. The fold table has a unit for
 * everything but ASCII and Chinese that is in the document, so the answer holds until an edit.
 */
function foldsAlike(character: string, { ignoreCase }: RegExp, foldTable: FoldTable): boolean {
  const code = character.codePointAt(0) ?? 0;
  if (isContinuer(code)) return false;
  const startsWithIt = new RegExp(`^\\u{${code.toString(16)}}`, ignoreCase ? "iu" : "u");
  if (startsWithIt.test(IOTA_SUBSCRIPT)) return false;
  const { bytes: own } = foldTable.units.of(character);
  return foldTable.units.byId.every(({ source, bytes }) => {
    if (!startsWithIt.test(source)) return true;
    const hasMarks = [...source].length > 1;
    return own.every((byte, at) => bytes[at] === byte) && (hasMarks || bytes.length === own.length);
  });
}

/** The longest folded part of `run` that is found wherever the regexp matches. */
function requiredBytes(run: string[], regexp: RegExp, foldTable: FoldTable): Uint8Array {
  for (let code = 0; code < 0x80; code++) foldTable.units.of(String.fromCharCode(code));
  let best = "";
  let sure = "";
  for (const character of run.slice(0, MAX_RUN)) {
    sure = foldsAlike(character, regexp, foldTable) ? sure + character : "";
    if (sure.length > best.length) best = sure;
  }
  return foldTable.foldString(best);
}

/** Rules out the blocks that lack some text that a regexp needs. An edit makes it useless. */
export class RegExpFilter {
  private readonly grams: Int32Array;
  private readonly scanner: Scanner;
  private last = { index: -1, holds: false };

  /** Null if there is no such text. */
  static *for(
    regexp: RegExp,
    tree: Pattern,
    mirror: Mirror,
    kernels: Kernels,
  ): Steps<RegExpFilter | null> {
    // Without `u`, case is ignored by other rules.
    const run = requiredRuns(tree, regexp.ignoreCase ? "iu" : "u").reduce(
      (a, b) => (b.length > a.length ? b : a),
      [],
    );
    if (run.length === 0) return null;
    yield* mirror.refold();
    if (mirror.overflow || mirror.foldTable.units.byId.length > MAX_UNITS) return null;
    const pattern = requiredBytes(run, regexp, mirror.foldTable);
    return pattern.length > 1 ? new RegExpFilter(mirror, pattern, kernels) : null;
  }

  private constructor(
    private readonly mirror: Mirror,
    private readonly pattern: Uint8Array,
    kernels: Kernels,
  ) {
    this.grams = gramsOf(pattern);
    this.scanner = chooseScanner("auto", pattern, kernels, () => byteFrequencies(mirror));
  }

  /** False only if nothing between these positions can match. */
  allows(from: number, to: number): boolean {
    const { mirror } = this;
    for (let index = mirror.blockAt(from); mirror.startOf(index) < to; index++) {
      if (this.last.index !== index) this.last = { index, holds: this.startsIn(index) };
      if (this.last.holds) return true;
    }
    return false;
  }

  private startsIn(index: number): boolean {
    const { mirror, pattern, scanner } = this;
    if (!mirror.mayHold(index, this.grams)) return false;
    const { bytes, ownBytes } = mirror.stretch(index, pattern.length);
    const end = Math.min(ownBytes, bytes.length - pattern.length + 1);
    for (let from = 0; from < end; from += MAX_WINDOWS) {
      if (scanner.scan(bytes, from, Math.min(end - from, MAX_WINDOWS), false) > 0) return true;
    }
    return false;
  }
}
