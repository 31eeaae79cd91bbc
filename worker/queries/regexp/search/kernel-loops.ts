/* eslint-disable require-yield -- a kernel cannot pause */
import {
  EDGE,
  FIRST_FILLER,
  MAX_UNITS,
  type RegExpKernels,
  type TableOwner,
} from "../../../kernels/regexp/kernels.js";
import { Spans, type Steps } from "../../../protocol/index.js";
import type { Automata, Automaton } from "../automaton/automata.js";
import type { State } from "../automaton/states.js";
import { KernelTable } from "./kernel-table.js";
import {
  isExact,
  type Cursor,
  type Loops,
  type Passage,
  type PieceText,
  type Starts,
} from "./loops.js";

/** The kernels are shared, so any call may find another pattern's table and text in them. */
export class KernelLoops implements Loops, TableOwner {
  readonly runtime = "WebAssembly";
  read = 0;
  waste = 0;
  table!: KernelTable;
  /** The text at hand, and the one that the kernels are reading: that or a later one. */
  private text: PieceText | null = null;
  private selected!: PieceText;
  private cursor: Cursor | null = null;
  private hasPair = false;
  private marked: Starts | null = null;

  constructor(
    private readonly automata: Automata,
    private readonly kernels: RegExpKernels,
  ) {}

  *load(text: PieceText): Steps {
    const { kernels } = this;
    this.claim();
    if (text === this.text) return this.select(kernels.layout.TEXT, text);
    this.hasPair = this.put(kernels.layout.TEXT, text) || text.previous >= FIRST_FILLER;
    [this.text, this.marked, this.cursor] = [text, null, null];
  }

  codeAt(position: number): number {
    return this.kernels.bytes[this.kernels.layout.TEXT + position];
  }

  bodyMatches(body: Automaton, position: number): boolean {
    this.table.check();
    return this.kernels.run.bodyMatches(this.table.recordOf(body), position) === 1;
  }

  *pass(automaton: Automaton, entry: State): Steps<State> {
    this.marked = null;
    return this.mark(automaton, entry, this.kernels.layout.MARKS);
  }

  *pick(starts: Starts, cursor: Cursor, most: number): Steps<Spans> {
    const { kernels, hasPair, table } = this;
    const { main } = this.automata;
    const { CURSOR, LAST_END, OPEN_STATE, UNITS_READ, WASTE, FOUND, MAX_FOUND } = kernels.layout;
    const { length } = this.selected;
    table.check();
    if (starts !== this.marked) {
      if (isExact(starts)) this.mark(main, starts, kernels.layout.MARKS);
      else kernels.markBy(starts, length, hasPair);
      this.marked = starts;
    }
    // What the kernel has noted of starts and dead ends holds only ahead of the cursor that met them.
    if (cursor !== this.cursor) kernels.run.forget();
    const { known } = (this.cursor = cursor);
    kernels.words[CURSOR >> 2] = cursor.position;
    kernels.words[LAST_END >> 2] = cursor.lastEnd;
    const count = kernels.run.pick(
      length,
      Math.min(most, MAX_FOUND),
      isExact(starts) ? 0 : starts.lead.least,
      isExact(starts) ? 0 : Math.min(starts.lead.most * (hasPair ? 2 : 1), MAX_UNITS),
      known ? table.addressOf(main.anchored, known.state) : 0,
      known?.end ?? -1,
    );
    const { words } = kernels;
    cursor.position = words[CURSOR >> 2];
    cursor.lastEnd = words[LAST_END >> 2];
    cursor.open = words[OPEN_STATE >> 2] ? table.stateAt(words[OPEN_STATE >> 2]) : null;
    this.read += words[UNITS_READ >> 2];
    this.waste += words[WASTE >> 2];
    return new Spans(words.subarray(FOUND >> 2, (FOUND >> 2) + 3 * count));
  }

  *cross(text: PieceText, state: State): Steps<Passage> {
    const { kernels } = this;
    const { LATER_TEXT, OPEN_STATE, UNITS_READ } = kernels.layout;
    this.claim();
    this.put(LATER_TEXT, text);
    const entry = this.table.addressOf(this.automata.main.anchored, state);
    const end = kernels.run.cross(text.length, entry);
    this.read += kernels.words[UNITS_READ >> 2];
    return { end, exit: this.table.stateAt(kernels.words[OPEN_STATE >> 2]) };
  }

  passEntry(record: number): number {
    const body = this.table.bodyAt(record);
    return this.table.addressOf(body.unanchored, this.selected.passEntries.get(body) as State);
  }

  markLookaround(record: number): void {
    const { kernels, table } = this;
    if (kernels.isMarked(record)) return;
    const body = table.bodyAt(record);
    this.mark(body, this.selected.passEntries.get(body) as State, kernels.marksOf(record));
    kernels.setMarked(record, true);
  }

  release(): void {
    if (this.kernels.owner === this) this.kernels.owner = null;
  }

  private claim(): void {
    const { kernels, automata } = this;
    const { owner } = kernels;
    if (owner !== this) {
      // The same pattern in another text has left a table that still holds.
      const isSamePattern = owner instanceof KernelLoops && owner.automata === automata;
      if (!isSamePattern) kernels.clearTable();
      kernels.owner = this;
      this.table = isSamePattern ? owner.table : new KernelTable(automata, kernels);
      this.text = null;
    }
    this.table.check();
  }

  private select(address: number, text: PieceText): void {
    this.kernels.select(address, text.length);
    this.selected = text;
  }

  /** Returns whether the text has a pair. */
  private put(address: number, text: PieceText): boolean {
    const { kernels } = this;
    const { source, length } = text.piece;
    const hasPair = source.length > 0 && kernels.load(address, source, length);
    if (source.length === 0) kernels.bytes[address] = EDGE;
    kernels.bytes[address - 1] = text.previous;
    kernels.bytes[address + length] = text.next;
    this.select(address, text);
    for (const record of this.table.records.values()) kernels.setMarked(record, false);
    return hasPair;
  }

  private mark(automaton: Automaton, entry: State, marks: number): State {
    const { table } = this;
    const { unanchored: dfa, inner } = automaton;
    // One pass cannot run in the middle of another.
    for (const body of inner) this.markLookaround(table.recordOf(body));
    // What is under way on entering, such as an open quote, is likely to be all through the text.
    const guess = automaton.isShort ? automaton.idle : entry;
    const [from, otherwise] = [table.addressOf(dfa, entry), table.addressOf(dfa, guess)];
    this.read += this.selected.length;
    return table.stateAt(this.kernels.run.markMatches(dfa.nfa.step, from, otherwise, marks));
  }
}
