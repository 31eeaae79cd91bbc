import base64 from "virtual:kernels/regexp";
import type { CodeRange, Sieve } from "./codes.js";

// prettier-ignore
const ADDRESSES = [
  "SLACK", "CURSOR", "LAST_END", "OPEN_STATE", "UNITS_READ", "WASTE", "PROBES", "PROBE_BYTES", "LEAD", "FOUND", "MAX_FOUND",
  "TEXT", "LATER_TEXT", "UTF8", "CODES", "BACKWARD_STATES", "ROWS", "ROW_BYTES", "MATCHED", "STAYS", "STAY_BITS",
] as const;
/** There are eight bits for sixteen high nibbles. Rare control codes give theirs to the first outside ASCII. */
const STAY_BITS = Uint8Array.of(1, 0, 4, 8, 16, 32, 64, 128, 2, 0, 0, 0, 0, 0, 0, 0);
const PAGE = 1 << 16;

/** The functions of assembly/regexp/index.ts. */
interface Functions {
  translate(text: number, bytes: number): number;
  sieve(
    length: number,
    count: number,
    unconditional: number,
    reach: number,
    hasPair: boolean,
  ): void;
  markStarts(length: number, state: number, guess: number): number;
  forget(): void;
  cross(length: number, state: number): number;
  pick(
    length: number,
    most: number,
    leastLead: number,
    mostLead: number,
    knownState: number,
    knownEnd: number,
  ): number;
}

/** The automaton whose tables are in the memory. The kernels ask it for what those lack. */
export interface Tenant {
  /** It must `write` the transition too. */
  learn(state: number, code: number): number;
  codeOf(codePoint: number): number;
}

/** A set of codes as two tables, by nibble, whose entries share a bit. With over eight shapes of row, a larger set. */
function nibbleTables(codes: readonly number[]): Uint8Array {
  const rows = new Uint16Array(16);
  for (const code of codes) rows[code >> 4] |= 1 << (code & 15);
  const shapes = [...new Set(rows)].filter(Boolean);
  const tables = new Uint8Array(48).fill(15, 32);
  for (const code of codes) {
    const bit = 1 << (shapes.indexOf(rows[code >> 4]) % 8);
    tables[code & 15] |= bit;
    tables[16 + (code >> 4)] |= bit;
  }
  return tables;
}

function rangeVectors({ fold, first, last }: CodeRange): Uint8Array {
  return new Uint8Array(48)
    .fill(fold)
    .fill(128 - first, 16)
    .fill(128 + last - first, 32);
}

/** The WebAssembly loops for regular expressions. Their tables serve one automaton at a time. */
export class RegExpKernels {
  readonly run: Functions;
  readonly layout: Record<(typeof ADDRESSES)[number], number>;
  bytes = new Uint8Array(0);
  words = new Int32Array(0);
  tenant: Tenant | null = null;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private rowsEnd = 0;
  private hasCodes = false;
  private sieve: Sieve | null = null;

  constructor() {
    const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(module, {
      env: { memory: this.memory },
      table: { learn: (state: number, code: number) => this.tenant?.learn(state, code) },
      translate: { codeOf: (codePoint: number) => this.tenant?.codeOf(codePoint) },
    });
    this.run = exports as unknown as Functions;
    this.layout = Object.fromEntries(
      ADDRESSES.map((name) => [name, Number(exports[name])]),
    ) as typeof this.layout;
    // The states up to the opening one.
    this.stateOf(2, false);
    this.bytes.set(STAY_BITS, this.layout.STAY_BITS);
  }

  /** Returns whether the tables were its own already. */
  admit(tenant: Tenant): boolean {
    if (this.tenant === tenant) return true;
    const { bytes, layout } = this;
    bytes.fill(0, layout.ROWS, this.rowsEnd);
    if (this.hasCodes) bytes.fill(0, layout.CODES, layout.BACKWARD_STATES);
    this.rowsEnd = 0;
    this.hasCodes = false;
    this.tenant = tenant;
    this.stateOf(2, false);
    return false;
  }

  /** What the kernels call the state with this id. It has a row from now on. */
  stateOf(id: number, matched: boolean): number {
    const { ROWS, ROW_BYTES, MATCHED } = this.layout;
    this.rowsEnd = Math.max(this.rowsEnd, ROWS + (id + 2) * ROW_BYTES);
    if (this.rowsEnd > this.bytes.length) {
      const { memory } = this;
      memory.grow(Math.ceil((this.rowsEnd - memory.buffer.byteLength) / PAGE) + 1);
      [this.bytes, this.words] = [new Uint8Array(memory.buffer), new Int32Array(memory.buffer)];
    }
    return (id + 1) * ROW_BYTES + (matched ? MATCHED : 0);
  }

  idOf(state: number): number {
    return Math.floor(state / this.layout.ROW_BYTES) - 1;
  }

  write(state: number, codes: readonly number[], next: number): void {
    const row = (this.layout.ROWS + state) >> 2;
    for (const code of codes) {
      this.words[row + code] = next;
      if (next === state)
        this.bytes[4 * row + this.layout.STAYS + (code & 15)] |= STAY_BITS[code >> 4];
    }
  }

  /** Puts the codes of some UTF-8 at an address. Returns whether there is a pair among them. */
  load(text: number, source: Uint8Array, length: number): boolean {
    const { bytes, layout } = this;
    const isAscii = source.length === length;
    bytes.set(source, isAscii ? text : layout.UTF8);
    if (isAscii) return false;
    this.hasCodes = true;
    bytes.fill(0, layout.UTF8 + source.length, layout.UTF8 + source.length + layout.SLACK);
    return this.run.translate(text, source.length) !== 0;
  }

  markBy(sieve: Sieve, length: number, hasPair: boolean): void {
    const { probes, unconditional, lead } = sieve;
    if (sieve !== this.sieve) {
      const { PROBES, PROBE_BYTES, LEAD } = this.layout;
      probes.forEach(({ offset, codes, range }, index) => {
        const address = PROBES + index * PROBE_BYTES;
        this.bytes.set(range ? rangeVectors(range) : nibbleTables(codes), address);
        this.words.set([offset, Number(range !== null)], (address + 48) >> 2);
      });
      this.bytes.fill(0, LEAD, LEAD + 256);
      for (const code of lead.codes) this.bytes[LEAD + code] = 1;
      this.sieve = sieve;
    }
    const reach = probes.reduce((most, { offset }) => Math.max(most, offset), 0);
    this.run.sieve(length, probes.length, unconditional, reach, hasPair);
  }
}
