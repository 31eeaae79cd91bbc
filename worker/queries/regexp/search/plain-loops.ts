import { Spans, type Steps } from "../../../protocol/index.js";
import type { Automata, Automaton } from "../automaton/automata.js";
import type { Lookaround } from "../automaton/lookaround.js";
import type { State } from "../automaton/states.js";
import type { Cursor, Loops, Passage, Starts, PieceText } from "./loops.js";
import { codesOf, PAUSE_AFTER, Run, type CodedText } from "./run.js";

/** A text as codes. The one before it comes first, so an index is a position plus one. */
class LoadedText implements CodedText {
  readonly codes: Uint16Array;
  /** By automaton: a 1 at each index where its pass has matched. */
  readonly marks = new Map<Automaton, Uint8Array>();
  /** That of the pass that marked where matches start. */
  starts: Starts | null = null;

  constructor(
    private readonly automata: Automata,
    readonly text: PieceText,
  ) {
    this.codes = new Uint16Array(text.length + 2);
    const { source } = text.piece;
    const isAscii = source.length === text.length;
    this.codes.set(isAscii ? source : codesOf(source, automata.alphabet), 1);
    this.codes[0] = text.previous;
    this.codes[text.length + 1] = text.next;
  }

  bodyMatches(lookaround: Lookaround, index: number): boolean {
    return this.marks.get(this.automata.bodyOf(lookaround))?.[index] === 1;
  }
}

/** For where the kernels cannot be used. It takes no sieve, and so tries only where a match starts. */
export class PlainLoops implements Loops {
  readonly runtime = "TypeScript";
  readonly waste = 0;
  private current!: LoadedText;
  /** A text that a try has run into is mostly the next to be loaded. */
  private later: LoadedText | undefined;

  constructor(
    private readonly automata: Automata,
    public read = 0,
  ) {}

  *load(text: PieceText): Steps {
    if (text !== this.current?.text) this.current = yield* this.loaded(text);
  }

  codeAt(position: number): number {
    return this.current.codes[position + 1];
  }

  bodyMatches(body: Automaton, position: number): boolean {
    return this.current.marks.get(body)?.[position + 1] === 1;
  }

  pass(automaton: Automaton, entry: State): Steps<State> {
    return this.mark(this.current, automaton, entry);
  }

  *pick(starts: Starts, cursor: Cursor, most: number): Steps<Spans> {
    const { automata, current } = this;
    const { main, alphabet, cache } = automata;
    const { length } = current.text;
    if (starts !== current.starts) yield* this.mark(current, main, starts as State);
    current.starts = starts;
    const isStart = (current.marks.get(main) as Uint8Array).subarray(1, length + 1);
    const spans = new Spans();
    const limit = this.read + cache.work + PAUSE_AFTER;
    cursor.open = null;
    while (spans.length < most && this.read + cache.work < limit) {
      const start = isStart.indexOf(1, cursor.position);
      cursor.position = start < 0 ? Math.max(cursor.position, length) : start;
      if (start < 0) break;
      const first = main.anchored.next(main.opening, alphabet.classOf[current.codes[start]]);
      const run = new Run(automata, main.anchored, current, first as State, start + 1);
      while (!run.advance(length + 1)) yield;
      this.read += run.index - 1 - start;
      let end = run.end - 1;
      if (!run.state.isDead) {
        if (run.state.key !== cursor.known?.state.key) cursor.open = run.state;
        else if (cursor.known.end >= 0) end = length + cursor.known.end;
        if (cursor.open) break;
      }
      // An empty match right where the last one ended does not count.
      if (end > cursor.lastEnd) spans.push(start, (cursor.lastEnd = end));
      cursor.position = Math.max(start + 1, end);
    }
    return spans;
  }

  *cross(text: PieceText, state: State): Steps<Passage> {
    const { automata } = this;
    const later = (this.later = yield* this.loaded(text));
    const run = new Run(automata, automata.main.anchored, later, state, 1);
    const exit = yield* run.to(text.length + 1);
    this.read += run.index - 1;
    return { end: Math.max(run.end - 1, -1), exit };
  }

  private *loaded(text: PieceText): Steps<LoadedText> {
    if (text === this.later?.text) return this.later;
    const loaded = new LoadedText(this.automata, text);
    for (const [body, entry] of text.passEntries) {
      yield* this.mark(loaded, body, entry);
      yield;
    }
    return loaded;
  }

  private *mark(loaded: LoadedText, automaton: Automaton, entry: State): Steps<State> {
    const { unanchored: dfa } = automaton;
    const { length } = loaded.text;
    const { step } = dfa.nfa;
    const marks = new Uint8Array(length + 2);
    const first = step > 0 ? 1 : length;
    const run = new Run(this.automata, dfa, loaded, entry, first, marks);
    const exit = yield* run.to(first + step * length);
    // A match is told on reading the code beyond it.
    yield* run.to(run.index + step);
    loaded.marks.set(automaton, marks);
    this.read += length;
    return exit;
  }
}
