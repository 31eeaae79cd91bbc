// The ranges that the `syntax` option stands for. It loads when that is first set.
import {
  ensureSyntaxTree,
  language,
  syntaxTreeAvailable,
  type Language,
} from "@codemirror/language";
import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import {
  checkLimit,
  firstIndex,
  limits,
  runUntil,
  type Range,
  type Steps,
} from "../../../worker/protocol/index.js";
import { nextTask } from "../next-task.js";
import { rangesOf, spansIn, type Kind, type KindSpan } from "./kinds.js";
import { ReusedNodes } from "./reused-nodes.js";

/** Half a frame. */
const SLICE_MS = 8;
/** The parser ends a step by building its tree, which it cannot pause in. */
const STEP_LENGTH = 30_000;
/** The part of the first reading's time that goes on parsing. */
const PARSING_SHARE = 0.85;
/** How often it looks whether a nested language has loaded. */
const POLL_MS = 50;
/** Starting to read a range costs about as much as reading this much. */
const NEARBY = 2000;

const EVERYTHING = Int32Array.of(0, limits.documentLength);
const NOTHING = new Int32Array(0);

/** The parts of the spans that no change has touched, where they are now. */
function unchangedParts(spans: readonly KindSpan[], changes: ChangeDesc): KindSpan[] {
  const parts: KindSpan[] = [];
  changes.iterGaps((start, moved, length) => {
    const [end, shift] = [start + length, moved - start];
    let index = firstIndex(spans.length, (at) => spans[at].to > start);
    for (; index < spans.length && spans[index].from < end; index++) {
      const { from, to, kind } = spans[index];
      parts.push({ from: Math.max(from, start) + shift, to: Math.min(to, end) + shift, kind });
    }
  });
  return parts;
}

function replaced(spans: readonly KindSpan[], range: Range, added: KindSpan[]): KindSpan[] {
  const before = spans.slice(
    0,
    firstIndex(spans.length, (at) => spans[at].from >= range.from),
  );
  const after = spans.slice(firstIndex(spans.length, (at) => spans[at].to > range.to));
  const [last, next] = [before.at(-1), after.at(0)];
  if (last && last.to > range.from) before[before.length - 1] = { ...last, to: range.from };
  if (next && next.from < range.to) after[0] = { ...next, from: range.to };
  return before.concat(added, after);
}

function joined(ranges: Range[], nearby: number): Range[] {
  const result: Range[] = [];
  for (const { from, to } of ranges.sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to + nearby) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

/** One document's comments and strings. After an edit it reads only what the parser has made anew. */
export class SyntaxRanges {
  private language: Language | null = null;
  private nodes!: ReusedNodes;
  /** They hold outside `stale`, for the text before `changes`. */
  private spans: KindSpan[] = [];
  private stale: Range[] = [];
  private changes: ChangeDesc | null = null;
  /** How far the first parse has come. */
  private parsedTo = 0;
  private work: Steps | null = null;
  /** Null until the work has ended. */
  private byKind: Map<Kind, Int32Array> | null = null;
  private progress = 0;
  private waitsForLanguage = false;

  /** `nearby` is the least text that is worth leaving unread. */
  constructor(private readonly nearby = NEARBY) {}

  edited(changes: ChangeDesc): void {
    this.changes = this.changes?.composeDesc(changes) ?? changes;
    this.work = this.byKind = null;
  }

  /** The same array for as long as it holds. Undefined until `advance` has read the whole text. */
  of(kind: Kind, state: EditorState): Int32Array | undefined {
    const present = state.facet(language);
    if (!present) return kind === "code" ? EVERYTHING : NOTHING;
    const { byKind } = this;
    if (!byKind || present !== this.language) return undefined;
    if (!byKind.has(kind)) byKind.set(kind, rangesOf(this.spans, kind, state.doc.length));
    return byKind.get(kind);
  }

  /** Works for one slice, in a task of its own. Resolves with how far it has come, from 0 to 1. */
  async advance(presentState: () => EditorState): Promise<number> {
    await (this.waitsForLanguage
      ? new Promise((resolve) => setTimeout(resolve, POLL_MS))
      : nextTask());
    const state = presentState();
    if (state.facet(language) !== this.language) this.startOver(state);
    if (!this.language || this.byKind) return 1;
    checkLimit(
      "A document whose code, comments and strings are told apart",
      state.doc.length,
      limits.syntaxLength,
      "characters",
    );
    const deadline = performance.now() + SLICE_MS;
    this.waitsForLanguage = false;
    runUntil(
      (this.work ??= this.update(state)),
      () => this.waitsForLanguage || performance.now() >= deadline,
    );
    return this.progress;
  }

  private startOver(state: EditorState): void {
    this.language = state.facet(language);
    this.nodes = new ReusedNodes(this.nearby);
    [this.spans, this.stale, this.parsedTo] = [[], [{ from: 0, to: state.doc.length }], 0];
    this.changes = this.work = this.byKind = null;
  }

  /** It may be dropped at any pause. */
  private *update(state: EditorState): Steps {
    const { length } = state.doc;
    const tree = yield* this.parse(state);
    this.followChanges();
    this.stale = joined(this.nodes.rangesToRead(tree, length, this.stale), this.nearby);
    while (this.stale.length > 0) {
      const [{ from, to }] = this.stale;
      const range = { from, to: Math.min(to, from + STEP_LENGTH) };
      this.spans = replaced(this.spans, range, spansIn(tree, range));
      if (range.to === to) this.stale.shift();
      else this.stale[0].from = range.to;
      this.progress = PARSING_SHARE + ((1 - PARSING_SHARE) * range.to) / (length || 1);
      yield;
    }
    this.byKind = new Map();
  }

  /** CodeMirror parses only a little past the viewport unless it is asked to go on. */
  private *parse(state: EditorState): Steps<Tree> {
    const { length } = state.doc;
    for (; ; yield) {
      const end = Math.min(this.parsedTo + STEP_LENGTH, length);
      const tree = ensureSyntaxTree(state, end, SLICE_MS / 2);
      if (!tree) continue;
      // The tree has a gap where a nested language is still loading.
      this.waitsForLanguage = !syntaxTreeAvailable(state, end) && length > 0;
      if (this.waitsForLanguage) continue;
      this.progress = (PARSING_SHARE * end) / (length || 1);
      this.parsedTo = end < length ? end : Infinity;
      if (end === length) return tree;
    }
  }

  private followChanges(): void {
    const { changes } = this;
    if (!changes) return;
    this.spans = unchangedParts(this.spans, changes);
    this.stale = this.stale.map(({ from, to }) => ({
      from: changes.mapPos(from, -1),
      to: changes.mapPos(to, 1),
    }));
    changes.iterChangedRanges((_fromA, _toA, from, to) => this.stale.push({ from, to }));
    this.changes = null;
  }
}
