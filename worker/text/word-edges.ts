import { isAccent } from "./characters.js";

const WORD_CHARACTER = /[\p{Alphabetic}\p{Number}\p{M}_]/u;
const FORMAT_EXTENDER = /(?!\p{M})(?:\p{Grapheme_Extend}|\u200d)/u;
/** Joiners are part of a word where a letter follows them. */
const JOINED_LETTER = /^[\u200c\u200d]{1,2}\p{L}/u;

/** How many code units on either side of an edge can decide it, give or take a pile of accents. */
export const EDGE_CONTEXT = 64;

/** What a code point is to a word, as bits. An extender belongs with the character before it. */
export const Kind = { Known: 1, Word: 2, Extender: 4 } as const;

/** What a byte of UTF-8 is to a word. Only an ASCII byte is either. */
export const ByteKind = { Word: 1, Separator: 2 } as const;

/** CodeMirror's word characters and all marks, remembered by code point. */
export class WordCharacters {
  private static last: WordCharacters | undefined;
  readonly byByte = new Uint8Array(256);
  private readonly kinds = new Uint8Array(0x10000);

  static with(extra: string): WordCharacters {
    return this.last?.extra === extra ? this.last : (this.last = new WordCharacters(extra));
  }

  private constructor(private readonly extra: string) {
    for (let code = 0; code < 128; code++)
      this.byByte[code] = this.has(code) ? ByteKind.Word : ByteKind.Separator;
  }

  private has(code: number): boolean {
    return (this.kindOf(code) & Kind.Word) !== 0;
  }

  kindOf(code: number): number {
    return code < 0x10000 ? (this.kinds[code] ||= this.classify(code)) : this.classify(code);
  }

  /** Whether a word may start or end at `index`: it is not in the middle of one. */
  isEdge(text: string, index: number): boolean {
    const next = this.kindOf(text.codePointAt(index) ?? 32);
    const goesOn =
      next & Kind.Word ||
      (next & Kind.Extender && JOINED_LETTER.test(text.slice(index, index + 4)));
    return !(goesOn && this.endsAt(text, index));
  }

  /** Whether the character that ends at `index`, taken with its accents, is part of a word. */
  private endsAt(text: string, index: number): boolean {
    let passed = 0;
    while (index > 0) {
      const pair = index > 1 ? (text.codePointAt(index - 2) ?? 0) : 0;
      const kind = this.kindOf(pair > 0xffff ? pair : text.charCodeAt(index - 1));
      // An accent after white space has no character to belong with.
      if (!(kind & Kind.Extender) && !(passed && text[index - 1].trim() === ""))
        return (kind & Kind.Word) !== 0;
      if (!(kind & Kind.Extender)) break;
      passed |= kind & Kind.Word;
      index -= pair > 0xffff ? 2 : 1;
    }
    return passed !== 0;
  }

  private classify(code: number): number {
    const character = String.fromCodePoint(code);
    const inWord =
      WORD_CHARACTER.test(character) || (character.trim() && this.extra.includes(character));
    const isExtender = isAccent(code) || FORMAT_EXTENDER.test(character);
    return Kind.Known | (inWord ? Kind.Word : 0) | (isExtender ? Kind.Extender : 0);
  }
}
