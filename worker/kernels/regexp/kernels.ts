import base64 from "virtual:kernels/regexp";

// These constants are those of assembly/regexp/layout.ts.
/** Stands before the text's start and at its end. */
export const EDGE = 247;
/** The codes from here to 255 are for the second unit of a pair. The first has the whole character's code. */
export const FIRST_FILLER = 248;
/** The kernels know this many codes. */
export const BYTE_CODES = 256;
/** The most code units that the kernels take at once. */
export const MAX_UNITS = 96 << 10;
export const MAX_PROBES = 8;

/** The codes that lie from `first` to `last` once the bits of `fold` have been set in them. */
export interface CodeRange {
  fold: number;
  first: number;
  last: number;
}

/** Finds the places that a match may pass through, and from there where it may start. */
export interface Sieve {
  /** The rarest first. At such a place, the code at each offset is one of these. A range that holds them is quicker to test. */
  probes: readonly { offset: number; codes: readonly number[]; range: CodeRange | null }[];
  /** What lies between the match's start and that place, and how many characters of it. */
  lead: { codes: readonly number[]; least: number; most: number };
}

// prettier-ignore
const ADDRESSES = [
  "SLACK", "CURSOR", "LAST_END", "OPEN_STATE", "UNITS_READ", "WASTE", "PROBES", "PROBE_BYTES", "LEAD", "FOUND", "MAX_FOUND",
  "MARKS", "TEXT", "LATER_TEXT", "UTF8", "CODES", "PASS_STATES", "BRANCHES", "MAX_BRANCHES", "ROWS", "ROW_BYTES", "DEAD",
  "MATCHED", "STAYS", "STAY_BITS", "RECORD_BYTES", "RECORD_READ", "RECORD_MARKS",
] as const;
/** There are eight bits for sixteen high nibbles. Rare control codes give theirs to the first outside ASCII. */
const STAY_BITS = Uint8Array.of(1, 0, 4, 8, 16, 32, 64, 128, 2, 0, 0, 0, 0, 0, 0, 0);
const PAGE = 1 << 16;

/** The functions of assembly/regexp/index.ts. */
interface Functions {
  translate(text: number, bytes: number): number;
  sieve(length: number, count: number, behind: number, ahead: number, hasPair: boolean): void;
  selectText(text: number, length: number): void;
  markMatches(step: number, state: number, guess: number, marks: number): number;
  bodyMatches(lookaround: number, position: number): number;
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

/** The search whose table is in the memory. The kernels ask it for what that lacks. */
export interface TableOwner {
  /** It must write what it learns into the memory too. */
  readonly table: {
    learn(state: number, code: number): number;
    learnBranch(branch: number, answer: number): number;
    codeOf(codePoint: number): number;
  };
  passEntry(record: number): number;
  markLookaround(record: number): void;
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
  owner: TableOwner | null = null;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  /** Where the table ends, counted from ROWS. */
  tableBytes = 0;
  private hasCodes = false;
  private isLaterSelected = false;
  private sieve: Sieve | null = null;

  constructor() {
    const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(module, {
      env: { memory: this.memory },
      table: {
        learn: (state: number, code: number) => this.owner?.table.learn(state, code),
        learnBranch: (branch: number, answer: number) =>
          this.owner?.table.learnBranch(branch, answer),
        passEntry: (record: number) => this.owner?.passEntry(record),
        markLookaround: (record: number) => this.owner?.markLookaround(record),
      },
      translate: { codeOf: (codePoint: number) => this.owner?.table.codeOf(codePoint) },
    });
    this.run = exports as unknown as Functions;
    this.layout = Object.fromEntries(
      ADDRESSES.map((name) => [name, Number(exports[name])]),
    ) as typeof this.layout;
    this.allocate(this.layout.DEAD);
    this.bytes.set(STAY_BITS, this.layout.STAY_BITS);
  }

  clearTable(): void {
    const { bytes, layout } = this;
    bytes.fill(0, layout.ROWS, layout.ROWS + this.tableBytes);
    if (this.hasCodes) bytes.fill(0, layout.CODES, layout.PASS_STATES);
    this.tableBytes = layout.DEAD;
    this.hasCodes = false;
  }

  /** Adds zeros to the table, and returns their offset from ROWS. */
  allocate(bytes: number): number {
    const { memory, tableBytes: offset } = this;
    const missing = this.layout.ROWS + offset + bytes - this.bytes.length;
    if (missing > 0) {
      memory.grow(Math.ceil(missing / PAGE));
      [this.bytes, this.words] = [new Uint8Array(memory.buffer), new Int32Array(memory.buffer)];
    }
    this.tableBytes += bytes;
    return offset;
  }

  writeTransition(state: number, codes: readonly number[], next: number): void {
    const row = (this.layout.ROWS + state) >> 2;
    for (const code of codes) {
      this.words[row + code] = next;
      if (next === state)
        this.bytes[4 * row + this.layout.STAYS + (code & 15)] |= STAY_BITS[code >> 4];
    }
  }

  /** Writes a branch's fields from this one on. */
  writeBranch(number: number, field: number, values: number[]): void {
    this.words.set(values, (this.layout.BRANCHES >> 2) + 4 * number + field);
  }

  writeRecords(record: number, opening: number, step: number): void {
    const { ROWS, RECORD_BYTES } = this.layout;
    for (const offset of [0, RECORD_BYTES])
      this.words.set([opening, step], (ROWS + record + offset) >> 2);
  }

  /** Says which text the kernels read, and the next three methods mean. */
  select(text: number, length: number): void {
    this.isLaterSelected = text === this.layout.LATER_TEXT;
    this.run.selectText(text, length);
  }

  marksOf(record: number): number {
    return this.selectedRecord(record) + this.layout.RECORD_MARKS;
  }

  isMarked(record: number): boolean {
    return this.words[(this.selectedRecord(record) + this.layout.RECORD_READ) >> 2] < 0;
  }

  setMarked(record: number, isMarked: boolean): void {
    this.words[(this.selectedRecord(record) + this.layout.RECORD_READ) >> 2] = -Number(isMarked);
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
    const { probes, lead } = sieve;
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
    const offsets = probes.map(({ offset }) => offset);
    const [behind, ahead] = [-Math.min(-1, ...offsets), Math.max(0, ...offsets)];
    this.run.sieve(length, probes.length, behind, ahead, hasPair);
  }

  /** The address of a lookaround's record for the selected text. */
  private selectedRecord(record: number): number {
    return this.layout.ROWS + record + (this.isLaterSelected ? this.layout.RECORD_BYTES : 0);
  }
}
