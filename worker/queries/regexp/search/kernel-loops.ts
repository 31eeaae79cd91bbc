import { EDGE, FILLER, MAX_UNITS } from "../../../kernels/regexp/codes.js";
import type { RegExpKernels, Tenant } from "../../../kernels/regexp/kernels.js";
import { Spans } from "../../../protocol/index.js";
import type { Automaton, State } from "../automaton/dfa.js";
import type { Cursor, Loops, Passage, Starts, Text } from "./loops.js";

/** The kernels are shared, so any call may find another automaton's tables and text in them. */
export class KernelLoops implements Loops, Tenant {
  readonly runtime = "WebAssembly";
  read = 0;
  waste = 0;
  private text: Text | null = null;
  private previous = EDGE;
  private cursor: Cursor | null = null;
  private hasPair = false;
  private marked: Starts | null = null;

  constructor(
    private readonly automaton: Automaton,
    private readonly kernels: RegExpKernels,
    /** Whether a match is never long, so that the backward automaton soon forgets what it has read. */
    private readonly forgets: boolean,
  ) {}

  learn(state: number, code: number): number {
    const { automaton, kernels } = this;
    const next = this.addressOf(automaton.next(this.stateAt(state), code));
    kernels.write(state, automaton.alphabet.classOf[code].codes, next);
    return next;
  }

  codeOf(codePoint: number): number {
    return this.automaton.alphabet.codeOf(codePoint);
  }

  load(text: Text, previous: number): void {
    const { kernels } = this;
    if (kernels.admit(this) && text === this.text && previous === this.previous) return;
    this.hasPair = this.put(kernels.layout.TEXT, text) || previous === FILLER;
    kernels.bytes[kernels.layout.TEXT - 1] = previous;
    [this.text, this.previous, this.marked, this.cursor] = [text, previous, null, null];
  }

  codeAt(position: number): number {
    return this.kernels.bytes[this.kernels.layout.TEXT + position];
  }

  runBack(state: State): State {
    const length = this.text?.length ?? 0;
    // What is under way at the text's end, such as an open quote, is likely to be all through it.
    const guess = this.forgets ? this.automaton.unknown("none") : state;
    const exit = this.kernels.run.markStarts(length, this.addressOf(state), this.addressOf(guess));
    this.marked = state;
    this.read += length;
    return this.stateAt(exit);
  }

  pick(starts: Starts, cursor: Cursor, most: number): Spans {
    const { kernels, hasPair } = this;
    const { CURSOR, LAST_END, OPEN_STATE, UNITS_READ, WASTE, FOUND, MAX_FOUND } = kernels.layout;
    const length = this.text?.length ?? 0;
    const isExact = "threads" in starts;
    if (starts !== this.marked) {
      if (isExact) this.runBack(starts);
      else kernels.markBy(starts, length, hasPair);
      this.marked = starts;
    }
    // The dead ends that the kernel has noted hold only ahead of the cursor that met them.
    if (cursor !== this.cursor) kernels.run.forget();
    const { known } = (this.cursor = cursor);
    kernels.words[CURSOR >> 2] = cursor.position;
    kernels.words[LAST_END >> 2] = cursor.lastEnd;
    const count = kernels.run.pick(
      length,
      Math.min(most, MAX_FOUND),
      isExact ? 0 : starts.lead.least,
      isExact ? 0 : Math.min(starts.lead.most * (hasPair ? 2 : 1), MAX_UNITS),
      known ? this.addressOf(known.state) : 0,
      known?.end ?? -1,
    );
    const { words } = kernels;
    cursor.position = words[CURSOR >> 2];
    cursor.lastEnd = words[LAST_END >> 2];
    cursor.open = words[OPEN_STATE >> 2] ? this.stateAt(words[OPEN_STATE >> 2]) : null;
    this.read += words[UNITS_READ >> 2];
    this.waste += words[WASTE >> 2];
    return new Spans(words.subarray(FOUND >> 2, (FOUND >> 2) + 3 * count));
  }

  cross(text: Text, state: State): Passage {
    const { kernels } = this;
    const { LATER_TEXT, OPEN_STATE, UNITS_READ } = kernels.layout;
    if (!kernels.admit(this)) this.text = null;
    this.put(LATER_TEXT, text);
    const end = kernels.run.cross(text.length, this.addressOf(state));
    this.read += kernels.words[UNITS_READ >> 2];
    return { end, exit: this.stateAt(kernels.words[OPEN_STATE >> 2]) };
  }

  release(): void {
    if (this.kernels.tenant === this) this.kernels.tenant = null;
  }

  private put(address: number, { source, length }: Text): boolean {
    if (source.length > 0) return this.kernels.load(address, source, length);
    this.kernels.bytes[address] = EDGE;
    return false;
  }

  private addressOf({ id, matched }: State): number {
    return this.kernels.stateOf(id, matched);
  }

  private stateAt(address: number): State {
    return this.automaton.states[this.kernels.idOf(address)];
  }
}
