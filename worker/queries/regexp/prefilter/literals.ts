// Rules out whole blocks, for either engine, by the plain-text kernels and the folded text.
import { chooseScanner } from "../../../kernels/choose.js";
import type { Kernels } from "../../../kernels/kernels.js";
import { MAX_WINDOWS, type Scanner } from "../../../kernels/scanner.js";
import type { Block } from "../../../mirror/block.js";
import { scannedTextOf } from "../../../mirror/frequencies.js";
import type { Mirror } from "../../../mirror/mirror.js";
import type { Steps } from "../../../protocol/index.js";
import { isContinuer } from "../../../text/characters.js";
import type { FoldTable } from "../../../text/fold-table.js";
import { LINE_FEED } from "../../../text/wtf8.js";
import { requiredChoices } from "../syntax/shape.js";
import type { Pattern } from "../syntax/tree.js";

/** A longer run is hardly rarer, and each of its characters has to be checked. */
const MAX_RUN = 24;
/** Each alternative takes a pass over the text, and more would take longer than the automaton. */
const MAX_CHOICES = 3;
/** With less than this to search, setting up a filter would take longer than it saves. */
export const FILTERED_BLOCKS = 4;
/** Each unit is checked against each of those in one step. Only text piled with marks has more. */
const MAX_UNITS = 20_000;
/** The only mark that has a case: it matches iota, and can hide in the unit of the letter before. */
const IOTA_SUBSCRIPT = "\u0345";

/**
 * Whether all the text that this character matches in a regexp folds as the character does.
 * `ſ` matches `s`, for one, and without `normalize` it stays `ſ`. The fold table has a unit for
 * everything but ASCII and Chinese that is in the document, so the answer holds until an edit.
 */
function foldsAlike(character: string, ignoreCase: boolean, foldTable: FoldTable): boolean {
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
function requiredBytes(run: string[], ignoreCase: boolean, foldTable: FoldTable): Uint8Array {
  for (let code = 0; code < 0x80; code++) foldTable.units.of(String.fromCharCode(code));
  let best = "";
  let sure = "";
  for (const character of run.slice(0, MAX_RUN)) {
    sure = foldsAlike(character, ignoreCase, foldTable) ? sure + character : "";
    if (sure.length > best.length) best = sure;
  }
  return foldTable.foldString(best);
}

/** Rules out the blocks that lack some text that a regexp needs. An edit makes it useless. */
export class LiteralFilter {
  private readonly literals: { pattern: Uint8Array; scanner: Scanner }[];
  private last = { index: -1, holds: false };

  /** Null if there is no such text. */
  static *for(
    { root, ignoreCase }: Pattern,
    mirror: Mirror,
    kernels: Kernels,
  ): Steps<LiteralFilter | null> {
    const shortest = (runs: ArrayLike<unknown>[]) => Math.min(...runs.map(({ length }) => length));
    const runs = requiredChoices(root, ignoreCase ? "iu" : "u")
      .filter(({ length }) => length <= MAX_CHOICES)
      .reduce((a, b) => (shortest(b) > shortest(a) ? b : a));
    if (shortest(runs) === 0) return null;
    yield* mirror.refold();
    if (mirror.overflow || mirror.foldTable.units.byId.length > MAX_UNITS) return null;
    const patterns = runs.map((run) => requiredBytes(run, ignoreCase, mirror.foldTable));
    return shortest(patterns) > 1 ? new LiteralFilter(mirror, patterns, kernels) : null;
  }

  private constructor(
    private readonly mirror: Mirror,
    patterns: Uint8Array[],
    kernels: Kernels,
  ) {
    this.literals = patterns.map((pattern) => ({
      pattern,
      scanner: chooseScanner("auto", pattern, kernels, scannedTextOf(mirror)),
    }));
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

  /** False only if none of the texts starts in this block. */
  startsIn(index: number): boolean {
    const { mirror } = this;
    return this.literals.some(({ pattern, scanner }) => {
      const { bytes, ownBytes } = mirror.stretch(index, pattern.length);
      const end = Math.min(ownBytes, bytes.length - pattern.length + 1);
      for (let from = 0; from < end; from += MAX_WINDOWS) {
        if (scanner.scan(bytes, from, Math.min(end - from, MAX_WINDOWS), false) > 0) return true;
      }
      return false;
    });
  }
}

/** Where block after block has the literal, up to this many are taken to have it without a look. */
const MAX_UNASKED = 15;

/** ASCII needs no translating, and the sieve passes over it as quickly as the filter does. */
export const isWorthFiltering = ({ sourceBytes, length }: Block) => sourceBytes > 1.01 * length;

export function* blocksLacking(blocks: Block[], filter: LiteralFilter): Steps<WeakSet<Block>> {
  const lacking = new WeakSet<Block>();
  for (let index = 0, unasked = 0; index < blocks.length; index += 1 + unasked) {
    if (!isWorthFiltering(blocks[index])) continue;
    const holds = filter.startsIn(index);
    if (!holds) lacking.add(blocks[index]);
    unasked = holds ? Math.min(2 * unasked + 1, MAX_UNASKED) : 0;
    yield;
  }
  return lacking;
}

/**
 * The blocks in which no match starts, for a pattern that stays in its line: those that lack the literal up to the end of their last line. `lacking` may be from before an edit:
 * that makes new blocks, and any literal that it completes runs into one of them.
 */
export function skippableBlocks(blocks: Block[], lacking: WeakSet<Block>): Set<Block> {
  const skippable = new Set<Block>();
  let mayFollow = false;
  for (const block of [...blocks].reverse()) {
    if (!lacking.has(block)) mayFollow = true;
    else if (mayFollow) mayFollow = !block.source.includes(LINE_FEED);
    else skippable.add(block);
  }
  return skippable;
}
