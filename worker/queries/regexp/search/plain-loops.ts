import { EDGE } from "../../../kernels/regexp/codes.js";
import { Spans } from "../../../protocol/index.js";
import type { Alphabet } from "../automaton/alphabet.js";
import { isDead, type Automaton, type State } from "../automaton/dfa.js";
import type { Cursor, Loops, Passage, Starts, Text } from "./loops.js";

const MAX_READ = 1 << 17;

/** The codes of a text's first `bytes` bytes. */
export function codesOf({ source }: Text, alphabet: Alphabet, bytes?: number): Uint8Array {
  return source.length > 0 ? alphabet.encode(source, bytes) : Uint8Array.of(EDGE);
}

export function runForwards(automaton: Automaton, codes: Uint8Array, from: number, state: State) {
  let [end, stop] = [-1, from];
  for (; stop < codes.length && !isDead(state); stop++) {
    state = automaton.next(state, codes[stop]);
    if (state.matched) end = stop;
  }
  return { end, exit: state, stop };
}

/** Sets `isStart` at the positions from 1 on where a match starts. */
export function runBackwards(
  automaton: Automaton,
  codes: Uint8Array,
  state: State,
  isStart?: Uint8Array,
): State {
  for (let position = codes.length; position > 0; position--) {
    state = automaton.next(state, codes[position - 1]);
    if (isStart && state.matched) isStart[position] = 1;
  }
  return state;
}

/** For where there is no WebAssembly. It takes no sieve, and so tries only where a match starts. */
export class PlainLoops implements Loops {
  readonly runtime = "TypeScript";
  read = 0;
  readonly waste = 0;
  private text: Text | null = null;
  private previous = EDGE;
  private codes: Uint8Array = new Uint8Array(0);
  private isStart = new Uint8Array(0);
  private marked: Starts | null = null;

  constructor(private readonly automaton: Automaton) {}

  load(text: Text, previous: number): void {
    if (text === this.text && previous === this.previous) return;
    this.codes = codesOf(text, this.automaton.alphabet);
    [this.text, this.previous, this.marked] = [text, previous, null];
  }

  codeAt(position: number): number {
    return position < 0 ? this.previous : this.codes[position];
  }

  runBack(state: State): State {
    const { automaton, codes } = this;
    this.isStart = new Uint8Array(codes.length);
    const exit = runBackwards(automaton, codes, state, this.isStart);
    this.isStart[0] = Number(automaton.next(exit, this.previous).matched);
    this.marked = state;
    this.read += codes.length;
    return exit;
  }

  pick(starts: Starts, cursor: Cursor, most: number): Spans {
    const { automaton, codes } = this;
    if (starts !== this.marked && "threads" in starts) this.runBack(starts);
    const spans = new Spans();
    cursor.open = null;
    for (const limit = this.read + MAX_READ; spans.length < most && this.read < limit;) {
      const start = this.isStart.indexOf(1, cursor.position);
      cursor.position = start < 0 ? Math.max(cursor.position, codes.length) : start;
      if (start < 0) break;
      const run = runForwards(
        automaton,
        codes,
        start,
        automaton.next(automaton.opening, this.codeAt(start - 1)),
      );
      this.read += run.stop - start;
      if (!isDead(run.exit)) {
        if (run.exit !== cursor.known?.state) cursor.open = run.exit;
        else if (cursor.known.end >= 0) run.end = codes.length + cursor.known.end;
        if (cursor.open) break;
      }
      // An empty match right where the last one ended does not count.
      if (run.end > cursor.lastEnd) spans.push(start, (cursor.lastEnd = run.end));
      cursor.position = Math.max(start + 1, run.end);
    }
    return spans;
  }

  cross(text: Text, state: State): Passage {
    const run = runForwards(this.automaton, codesOf(text, this.automaton.alphabet), 0, state);
    this.read += run.stop;
    return run;
  }
}
