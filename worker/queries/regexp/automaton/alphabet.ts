// The automaton reads a code for each UTF-16 code unit, so that an offset is a position. ASCII is
// its own code. Any other character gets the code of all those that the pattern cannot tell from it.
import { BYTE_CODES, EDGE, FIRST_FILLER } from "../../../kernels/regexp/kernels.js";
import { codePointAt, sequenceLength } from "../../../text/wtf8.js";
import { UNICODE_WORD } from "../dialect/sets.js";
import { testerOf } from "../syntax/shape.js";
import { Kind, type Atom } from "../syntax/tree.js";
import type { AtomKinds } from "./lookaround.js";

/** Characters that are all the same to the pattern. */
export interface CharacterClass {
  readonly index: number;
  readonly kind: number;
  /** The atoms that match them, by index. */
  readonly matchedBy: ReadonlySet<number>;
  /** It is the second unit of a pair, and has only the kind of its character. */
  readonly isFiller: boolean;
  readonly codes: number[];
}

const ASCII = 128;
const KIND_TESTS: [number, RegExp][] = [
  [Kind.LineBreak, /^(?!.)/u],
  [Kind.Word, /\b/u],
  [Kind.FoldedWord, /\b/iu],
  [Kind.UnicodeWord, new RegExp(`[${UNICODE_WORD}]`, "u")],
];

const kindOf = (character: string) =>
  KIND_TESTS.reduce((kind, [bit, test]) => (test.test(character) ? kind | bit : kind), 0);
const asciiKinds = Array.from({ length: ASCII }, (_, code) => kindOf(String.fromCharCode(code)));

/** Having the browser compile each letter of a query would take longer than searching a small text. */
function quickTesterOf(atom: Atom): (character: string, kind: number) => boolean {
  const { literal, flags } = atom;
  let slow: ReturnType<typeof testerOf> | undefined;
  const ask = (character: string) => (slow ??= testerOf(atom))(character);
  if (literal === null) return ask;
  const own = String.fromCodePoint(literal);
  const cases = [own.toLowerCase(), own.toUpperCase()];
  if (!flags.includes("i") || cases[0] === cases[1]) return (character) => character === own;
  if (literal >= ASCII) return ask;
  return (character, kind) =>
    character < "\x80"
      ? cases.includes(character)
      : (kind & Kind.FoldedWord) !== 0 && ask(character);
}

/** The classes are found as their characters turn up in the text. */
export class Alphabet {
  readonly classes: CharacterClass[] = [];
  /** By code. */
  readonly classOf: CharacterClass[] = new Array<CharacterClass>(BYTE_CODES);
  /** A character of each code past ASCII that fits in a byte. It grows with the codes. */
  readonly examples: string[] = [];
  private readonly testers: ReturnType<typeof quickTesterOf>[];
  private readonly bySignature = new Map<string, CharacterClass>();
  private readonly codes = new Map<number, number>();
  /** By kind. */
  private readonly fillers = new Map<number, number>();

  constructor(
    atoms: readonly Atom[],
    /** Those that the pattern's anchors ask about. */
    private readonly kinds: number,
    private readonly sets: AtomKinds["sets"],
  ) {
    this.testers = atoms.map(quickTesterOf);
    this.assign(EDGE, this.add(Kind.Edge & kinds));
    for (let code = 0; code < ASCII; code++)
      this.assign(code, this.classify(String.fromCharCode(code), asciiKinds[code]));
  }

  /** The pattern tells apart so many characters that some codes do not fit in a byte. */
  get isWide(): boolean {
    return this.classOf.length > BYTE_CODES;
  }

  codeOf(codePoint: number): number {
    if (codePoint < ASCII) return codePoint;
    let code = this.codes.get(codePoint);
    if (code !== undefined) return code;
    const character = String.fromCodePoint(codePoint);
    const found = this.classify(character, kindOf(character));
    code = found.codes.at(-1) ?? 0;
    if (code < ASCII) {
      const fits = ASCII + this.examples.length < EDGE;
      code = fits ? ASCII + this.examples.push(character) - 1 : this.classOf.length;
      this.assign(code, found);
    }
    this.codes.set(codePoint, code);
    return code;
  }

  /** The code of the second unit of a pair that has this one. */
  fillerAfter(code: number): number {
    const { fillers } = this;
    const { kind } = this.classOf[code];
    let filler = fillers.get(kind);
    if (filler !== undefined) return filler;
    filler = FIRST_FILLER + fillers.size;
    if (filler >= BYTE_CODES) filler = this.classOf.length;
    fillers.set(kind, filler);
    this.assign(filler, this.add(kind, new Set(), true));
    return filler;
  }

  /** The codes of the characters that start in the first `bytes` bytes. */
  encode(source: Uint8Array, bytes = source.length): Uint16Array {
    const end = Math.min(bytes, source.length);
    const codes = new Uint16Array(end + 1);
    let length = 0;
    for (let offset = 0; offset < end; offset += sequenceLength(source[offset])) {
      const codePoint = codePointAt(source, offset);
      const code = (codes[length++] = this.codeOf(codePoint));
      if (codePoint > 0xffff) codes[length++] = this.fillerAfter(code);
    }
    return codes.subarray(0, length);
  }

  private classify(character: string, kind: number): CharacterClass {
    const matching: number[] = [];
    this.testers.forEach((test, atom) => test(character, kind) && matching.push(atom));
    const signature = `${kind & this.kinds} ${matching.join()}`;
    let found = this.bySignature.get(signature);
    if (found) return found;
    const matchedBy = new Set(matching);
    const kinds = this.sets.reduce(
      (all, set) => (set.atoms.some(({ index }) => matchedBy.has(index)) ? all | set.kind : all),
      kind & this.kinds,
    );
    this.bySignature.set(signature, (found = this.add(kinds, matchedBy)));
    return found;
  }

  private add(kind: number, matchedBy = new Set<number>(), isFiller = false): CharacterClass {
    const made = { index: this.classes.length, kind, matchedBy, isFiller, codes: [] };
    this.classes.push(made);
    return made;
  }

  private assign(code: number, characterClass: CharacterClass): void {
    characterClass.codes.push(code);
    this.classOf[code] = characterClass;
  }
}
