// The automaton reads a byte for each UTF-16 code unit, so that an offset is a position. ASCII is
// its own code. Any other character gets the code of all those that the pattern cannot tell from it.
import { EDGE, FILLER } from "../../../kernels/regexp/codes.js";
import { codePointAt, sequenceLength } from "../../../text/wtf8.js";
import { testerOf } from "../syntax/shape.js";
import { Kind, type Atom } from "../syntax/tree.js";
import { TooLarge } from "./limits.js";

/** Characters that are all the same to the pattern. */
export interface CharacterClass {
  readonly index: number;
  readonly kind: number;
  /** By atom: whether it matches them. */
  readonly matchedBy: readonly boolean[];
  readonly codes: number[];
}

const ASCII = 128;
const KIND_TESTS: [number, RegExp][] = [
  [Kind.LineBreak, /^(?!.)/u],
  [Kind.Word, /\b/u],
  [Kind.FoldedWord, /\b/iu],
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
  if (!flags.includes("i")) return (character) => character === own;
  if (literal >= ASCII) return ask;
  const cases = [own.toLowerCase(), own.toUpperCase()];
  return (character, kind) =>
    character < "\x80"
      ? cases.includes(character)
      : (kind & Kind.FoldedWord) !== 0 && ask(character);
}

/** The classes are found as their characters turn up in the text. */
export class Alphabet {
  readonly classes: CharacterClass[] = [];
  /** By code. */
  readonly classOf: CharacterClass[] = new Array<CharacterClass>(256);
  /** A character of each code past ASCII. It grows with the codes. */
  readonly examples: string[] = [];
  private readonly testers: ReturnType<typeof quickTesterOf>[];
  private readonly bySignature = new Map<string, CharacterClass>();
  private readonly codes = new Map<number, number>();

  constructor(
    atoms: readonly Atom[],
    /** Those that the pattern's anchors ask about. */
    private readonly kinds: number,
  ) {
    this.testers = atoms.map(quickTesterOf);
    const none = atoms.map(() => false);
    this.assign(FILLER, this.add(0, none));
    this.assign(EDGE, this.add(Kind.Edge & kinds, none));
    for (let code = 0; code < ASCII; code++)
      this.assign(code, this.classify(String.fromCharCode(code), asciiKinds[code]));
  }

  codeOf(codePoint: number): number {
    if (codePoint < ASCII) return codePoint;
    let code = this.codes.get(codePoint);
    if (code !== undefined) return code;
    const character = String.fromCodePoint(codePoint);
    const found = this.classify(character, kindOf(character));
    code = found.codes.at(-1) ?? 0;
    if (code < ASCII) {
      code = ASCII + this.examples.length;
      if (code === EDGE)
        throw new TooLarge(
          `it tells apart more than ${EDGE - ASCII} kinds of character outside ASCII`,
        );
      this.examples.push(character);
      this.assign(code, found);
    }
    this.codes.set(codePoint, code);
    return code;
  }

  /** The codes of the characters that start in the first `bytes` bytes. */
  encode(source: Uint8Array, bytes = source.length): Uint8Array {
    const end = Math.min(bytes, source.length);
    const codes = new Uint8Array(end + 1);
    let length = 0;
    for (let offset = 0; offset < end; offset += sequenceLength(source[offset])) {
      const codePoint = codePointAt(source, offset);
      codes[length++] = this.codeOf(codePoint);
      if (codePoint > 0xffff) codes[length++] = FILLER;
    }
    return codes.subarray(0, length);
  }

  private classify(character: string, kind: number): CharacterClass {
    const matchedBy = this.testers.map((test) => test(character, kind));
    let signature = String(kind & this.kinds);
    matchedBy.forEach((matches, atom) => matches && (signature += ` ${atom}`));
    const found = this.bySignature.get(signature) ?? this.add(kind & this.kinds, matchedBy);
    this.bySignature.set(signature, found);
    return found;
  }

  private add(kind: number, matchedBy: boolean[]): CharacterClass {
    const made = { index: this.classes.length, kind, matchedBy, codes: [] };
    this.classes.push(made);
    return made;
  }

  private assign(code: number, characterClass: CharacterClass): void {
    characterClass.codes.push(code);
    this.classOf[code] = characterClass;
  }
}
