const WORD_CHARACTER = /[\p{Alphabetic}\p{Number}_]/u;
const EXTENDER = /\p{Grapheme_Extend}|\u200d/u;

/** What a code point is to a word, as bits. An extender belongs with the character before it. */
export const Kind = { Known: 1, Word: 2, Extender: 4 } as const;

/** What a byte of UTF-8 is to a word. Only an ASCII byte is either. */
export const ByteKind = { Word: 1, Separator: 2 } as const;

/** CodeMirror's idea of a word character, remembered by code point. */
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

  has(code: number): boolean {
    return (this.kindOf(code) & Kind.Word) !== 0;
  }

  kindOf(code: number): number {
    return code < 0x10000 ? (this.kinds[code] ||= this.classify(code)) : this.classify(code);
  }

  /** Whether the character that ends at `index`, taken with its marks, is part of a word. */
  endsAt(text: string, index: number): boolean {
    while (index > 0) {
      const pair = index > 1 ? (text.codePointAt(index - 2) ?? 0) : 0;
      const kind = this.kindOf(pair > 0xffff ? pair : text.charCodeAt(index - 1));
      if (!(kind & Kind.Extender)) return (kind & Kind.Word) !== 0;
      index -= pair > 0xffff ? 2 : 1;
    }
    return false;
  }

  /** Whether a word may start or end at `index`: it is not in the middle of one. */
  isEdge(text: string, index: number): boolean {
    return !(this.has(text.codePointAt(index) ?? 32) && this.endsAt(text, index));
  }

  private classify(code: number): number {
    const character = String.fromCodePoint(code);
    const inWord =
      WORD_CHARACTER.test(character) || (character.trim() && this.extra.includes(character));
    return Kind.Known | (inWord ? Kind.Word : 0) | (EXTENDER.test(character) ? Kind.Extender : 0);
  }
}
