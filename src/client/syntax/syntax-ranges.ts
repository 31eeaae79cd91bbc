// The ranges that the `syntax` option stands for. It loads when that is first set.
import { language, type Language } from "@codemirror/language";
import type { ChangeDesc, EditorState } from "@codemirror/state";
import {
  checkLimit,
  firstIndex,
  limits,
  messageOf,
  QueryError,
  runUntil,
  type Range,
  type Steps,
} from "../../../worker/protocol/index.js";
import { hasLanguage } from "../../state/query.js";
import { nextTask } from "../timing.js";
import { rangesOf, spansIn, type Kind, type KindSpan } from "./kinds.js";
import { languageOf, OwnParse, STEP_LENGTH } from "./parse.js";
import { ReusedNodes } from "./reused-nodes.js";

/** Half a frame. */
const SLICE_MS = 8;
/** The part of the first reading's time that goes on parsing. */
const PARSING_SHARE = 0.85;
/** While a nested language loads, another query gets its turn this often. */
const TURN_MS = 50;
/** Starting to read a range costs about as much as reading this much. */
const NEARBY = 2000;

export interface LineAndColumn {
  line: number;
  column: number;
}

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
  private firstUnread: LineAndColumn | null = null;
  private language: Language | null = null;
  private parse!: OwnParse;
  private nodes!: ReusedNodes;
  /** They hold outside `stale`, for the text before `changes`. */
  private spans: KindSpan[] = [];
  private stale: Range[] = [];
  private changes: ChangeDesc | null = null;
  private work: Steps | null = null;
  /** Null until the work has ended. */
  private byKind: Map<Kind, Int32Array> | null = null;

  /** `nearby` is the least text that is worth leaving unread. */
  constructor(private readonly nearby = NEARBY) {}

  edited(changes: ChangeDesc): void {
    if (!this.language) return;
    this.parse.edited(changes);
    this.changes = this.changes?.composeDesc(changes) ?? changes;
    this.work = this.byKind = null;
  }

  /** The same array for as long as it holds. Undefined until `advance` has read the whole text. */
  of(kind: Kind, state: EditorState): Int32Array | undefined {
    const { byKind } = this;
    const present = state.facet(language);
    // `advance` refuses a foreign one.
    if (!present && !hasLanguage(state)) return kind === "code" ? EVERYTHING : NOTHING;
    if (!byKind || present !== this.language) return undefined;
    if (!byKind.has(kind)) byKind.set(kind, rangesOf(this.spans, kind, state.doc.length));
    return byKind.get(kind);
  }

  /** Where the parser first stopped short, as of the last complete parse. */
  stoppedAt(state: EditorState): LineAndColumn | null {
    return state.facet(language) === this.language ? this.firstUnread : null;
  }

  /** Works for one slice, in a task of its own. Resolves with how far it has come, from 0 to 1. */
  async advance(presentState: () => EditorState): Promise<number> {
    const loading = this.language && this.parse.loading;
    await (loading
      ? Promise.race([loading, new Promise((resolve) => setTimeout(resolve, TURN_MS))])
      : nextTask());
    const state = presentState();
    const present = languageOf(state);
    if (!present) return 1;
    if (present !== this.language) this.startOver(present, state);
    if (this.byKind) return 1;
    const { length } = state.doc;
    checkLimit(
      "A document whose code, comments and strings are told apart",
      length,
      limits.syntaxLength,
      "characters",
    );
    const { parse } = this;
    const deadline = performance.now() + SLICE_MS;
    const mustPause = () => parse.mustWait || performance.now() >= deadline;
    try {
      if (!parse.loading)
        parse.runSlice(state, () => runUntil((this.work ??= this.update(state)), mustPause));
    } catch (error) {
      this.work = null;
      if (error instanceof QueryError) throw error;
      throw new QueryError("The language's parser threw an error: $.", messageOf(error));
    }
    const share = (position = length) => Math.min(position / (length || 1), 1);
    return PARSING_SHARE * share(parse.parsedTo) + (1 - PARSING_SHARE) * share(this.stale[0]?.from);
  }

  private startOver(present: Language, { doc }: EditorState): void {
    this.language = present;
    this.parse = new OwnParse(present.parser);
    this.nodes = new ReusedNodes(this.nearby);
    [this.spans, this.stale] = [[], [{ from: 0, to: doc.length }]];
    this.changes = this.work = this.byKind = this.firstUnread = null;
  }

  /** It may be dropped at any pause. */
  private *update(state: EditorState): Steps {
    const { doc } = state;
    const tree = yield* this.parse.parse(state);
    const parsed = { tree, parser: this.parse.parser, offset: 0 };
    this.followChanges();
    this.stale = joined(this.nodes.rangesToRead(tree, doc.length, this.stale), this.nearby);
    while (this.stale.length > 0) {
      const [{ from, to }] = this.stale;
      const range = { from, to: Math.min(to, from + STEP_LENGTH) };
      this.spans = replaced(this.spans, range, spansIn(doc, parsed, range));
      if (range.to === to) this.stale.shift();
      else this.stale[0].from = range.to;
      yield;
    }
    const unread = this.spans.find(({ kind }) => kind === "unread");
    const line = unread && doc.lineAt(unread.from);
    this.firstUnread = line ? { line: line.number, column: unread.from - line.from + 1 } : null;
    this.byKind = new Map();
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
