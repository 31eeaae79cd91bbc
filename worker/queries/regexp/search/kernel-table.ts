// A pattern's states, branches and lookarounds as the kernels know them: by their addresses.
import { BYTE_CODES, type RegExpKernels } from "../../../kernels/regexp/kernels.js";
import type { Automata, Automaton } from "../automaton/automata.js";
import type { Dfa } from "../automaton/dfa.js";
import type { Branch, State, Target } from "../automaton/states.js";

/** The kernels cannot go on with this pattern. The message says what it has too much of. */
export class KernelOverflow extends Error {}

/** Their memory never shrinks. This is about 7,500 states. */
const MAX_BYTES = 8 << 20;
/** The table keeps its states, whatever the cache drops. */
const MAX_THREADS = 1_000_000;
/** A kernel cannot pause, so it may do only this much work on new states between two checks. */
const MAX_WORK = 10_000_000;

/** It starts with the kernels' table empty, and holds until another takes that. */
export class KernelTable {
  /** The address of the record of each lookaround's body that has been asked about. */
  readonly records = new Map<Automaton, number>();
  private readonly bodies = new Map<number, Automaton>();
  private readonly byKey = new Map<string, number>();
  private readonly targets = new Map<number, { dfa: Dfa; target: Target }>();
  private branchCount = 0;
  private threadCount = 0;
  private workAtCheck = 0;

  constructor(
    private readonly automata: Automata,
    private readonly kernels: RegExpKernels,
  ) {
    const { anchored, opening } = automata.main;
    // The kernels know these three by their place.
    for (const state of [anchored.dead(false), anchored.dead(true), opening])
      this.addressOf(anchored, state);
  }

  addressOf(dfa: Dfa, state: State): number {
    const { ROW_BYTES, MATCHED } = this.kernels.layout;
    let address = this.byKey.get(state.key);
    if (address !== undefined) return address;
    this.threadCount += state.key.length;
    address = this.allocate(ROW_BYTES) + (state.matched ? MATCHED : 0);
    this.byKey.set(state.key, address);
    this.targets.set(address, { dfa, target: state });
    return address;
  }

  stateAt(address: number): State {
    return this.targets.get(address)?.target as State;
  }

  recordOf(body: Automaton): number {
    const { kernels } = this;
    let record = this.records.get(body);
    if (record !== undefined) return record;
    record = this.allocate(2 * kernels.layout.RECORD_BYTES);
    kernels.writeRecords(
      record,
      this.addressOf(body.anchored, body.opening),
      body.anchored.nfa.step,
    );
    this.records.set(body, record);
    this.bodies.set(record, body);
    return record;
  }

  bodyAt(record: number): Automaton {
    return this.bodies.get(record) as Automaton;
  }

  learn(address: number, code: number): number {
    const { dfa, target } = this.targets.get(address) as { dfa: Dfa; target: State };
    const read = this.automata.alphabet.classOf[code];
    const next = this.enter(dfa, dfa.next(target, read));
    this.kernels.writeTransition(address, read.codes, next);
    return next;
  }

  learnBranch(number: number, answer: number): number {
    const { dfa, target } = this.targets.get(number) as { dfa: Dfa; target: Branch };
    const next = this.enter(dfa, dfa.follow(target, answer === 1));
    this.kernels.writeBranch(number, answer, [next]);
    return next;
  }

  /** For a pair, the filler's code is the second byte. */
  codeOf(codePoint: number): number {
    const { alphabet } = this.automata;
    const code = alphabet.codeOf(codePoint);
    const filler = codePoint > 0xffff ? alphabet.fillerAfter(code) : 0;
    this.check();
    return code + BYTE_CODES * filler;
  }

  /** Before a kernel runs. */
  check(): void {
    this.workAtCheck = this.automata.cache.work;
    if (this.automata.alphabet.isWide) throw new KernelOverflow("kinds of character");
  }

  private enter(dfa: Dfa, target: Target): number {
    if (this.automata.cache.work - this.workAtCheck > MAX_WORK) throw new KernelOverflow("states");
    if (!target.lookaround) return this.addressOf(dfa, target);
    const number = ++this.branchCount;
    if (number >= this.kernels.layout.MAX_BRANCHES) throw new KernelOverflow("states");
    const record = this.recordOf(this.automata.bodyOf(target.lookaround));
    this.kernels.writeBranch(number, 0, [0, 0, record, Number(dfa.nfa.step < 0)]);
    this.targets.set(number, { dfa, target });
    return number;
  }

  private allocate(bytes: number): number {
    const { kernels } = this;
    const fits = kernels.tableBytes + bytes <= MAX_BYTES && this.threadCount <= MAX_THREADS;
    try {
      if (fits) return kernels.allocate(bytes);
    } catch {
      // The browser allows the memory less than that.
    }
    throw new KernelOverflow("states");
  }
}
