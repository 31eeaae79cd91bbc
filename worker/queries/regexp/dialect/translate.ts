// Writes a pattern from Perl, PCRE or Python as JavaScript under `u`, or refuses it.
// Mistakes that all dialects share, such as a group left open, are passed on for the browser to name.
import { readCharacter, readClass } from "./characters.js";
import { isValid, Reader, type Refusal } from "./reader.js";
import { writeClass } from "./sets.js";

export interface Translation {
  source: string;
  ignoreCase: boolean;
  dotAll: boolean;
}

const ANCHORS: Record<string, string> = {
  "\\A": "(?<![^])",
  "\\z": "(?![^])",
  "\\Z": "(?=\\n?(?![^]))",
};
/** It never gives up the `\n` of a `\r\n`. */
const LINE_BREAK = String.raw`(?:\r\n|\r(?!\n)|[\n\v\f\x85\u2028\u2029])`;

const REFUSED: Refusal[] = [
  [/\(\?>/y, "atomic group", "Write (?:…), which may give back what it took"],
  [/\(\?(?:R|[+-]?\d+|(?:&|P>)\w+)\)/y, "recursion", "Write the group out as often as needed"],
  [/\(\?\(/y, "conditional", "Write alternatives, as in (?:(?=a)b|(?!a)c)"],
  [/\(\?\|/y, "branch reset", "Write (?:…), and number its groups straight through"],
  [/\(\*\w[^)]*\)?/y, "verb", "Leave it out, or write a lookaround"],
  [/\(\?[\^A-Za-z-]+[:)]/y, "flag group", "Write only i, m, s, x and -i, at the very start"],
  [/\(\?[^]?/uy, "group", "Write (?:…), (?<name>…), (?=…), (?!…), (?<=…) or (?<!…)"],
  [/\\[bB]\{[a-z]+\}/y, "boundary", "Write \\b"],
];

interface OpenGroup {
  /** Its number and its name, if it captures. */
  labels: string[];
  /** How long `captured` was at its start. */
  capturedBefore: number;
  /** A match may pass it and leave the groups inside it unset. */
  mayNotCapture: boolean;
  isLookbehind: boolean;
}

class Translator {
  private readonly reader: Reader;
  private source = "";
  private groupCount = 0;
  private readonly open: OpenGroup[] = [];
  /** The numbers and names of the groups that every match has set by this point. */
  private readonly captured: string[] = [];
  private capturedBeforeLast = 0;
  private last: "nothing" | "atom" | "backreference" | "repeat" = "nothing";

  constructor(
    pattern: string,
    private readonly unicodeWords: boolean,
  ) {
    this.reader = new Reader(pattern);
  }

  translate(ignoreCase: boolean): Translation {
    const { reader } = this;
    const flags = new Set(ignoreCase ? "i" : "");
    while (!reader.isAtEnd) {
      if (reader.takeQuote()) continue;
      if (reader.isQuoting) this.readCharacter();
      else if (!this.skipComment(flags) && !this.readFlags(flags)) this.readPart();
    }
    return { source: this.source, ignoreCase: flags.has("i"), dotAll: flags.has("s") };
  }

  private skipComment(flags: Set<string>): boolean {
    const { reader } = this;
    return Boolean(
      reader.take(/\(\?#[^)]*\)/y) ??
      (flags.has("x") && reader.take(/\p{Pattern_White_Space}+|#[^\n]*/uy)),
    );
  }

  private readFlags(flags: Set<string>): boolean {
    // `m` is always on, and Perl's `xx` is a flag of its own.
    const match =
      this.source === "" && this.reader.take(/\(\?(?!\w*x\w*x)([imsx]*)(?:-([isx]+))?\)/y);
    if (!match) return false;
    for (const flag of match[1]) flags.add(flag);
    for (const flag of match[2] ?? "") flags.delete(flag);
    return true;
  }

  private readPart(): void {
    const { reader } = this;
    if (this.readRepeat() || this.readBackreference() || this.readGrouping()) return;
    reader.refuseAny(REFUSED);
    const same = reader.take(/[.^$]|\\[bBAzZ]/y)?.[0];
    if (same) return this.write(ANCHORS[same] ?? same);
    if (reader.take(/\\R/y)) return this.write(LINE_BREAK);
    if (reader.take(/\\N(?!\{(?![\d,]))/y)) return this.write("[^\\n]");
    const written = readClass(reader, this.unicodeWords);
    if (written) this.write(written);
    else this.readCharacter();
  }

  private readCharacter(): void {
    const read = readCharacter(this.reader);
    if (typeof read === "string") this.write(read);
    else
      this.write(
        !read.negated && /^\\(\w|p\{.*\})$/.test(read.members) ? read.members : writeClass([read]),
      );
  }

  private readRepeat(): boolean {
    const { reader, last } = this;
    // Perl repeats, and most others take it for text.
    if (
      last !== "nothing" &&
      reader.take(/\{(?=[\d,]*[ \t])(?=[ \t,]*\d)[ \t]*\d*[ \t]*(?:,[ \t]*\d*[ \t]*)?\}/y)
    )
      reader.refuse("ambiguous repeat", "Leave out the spaces, or write \\{ for a brace");
    const repeat = reader.take(/[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\}/y)?.[0].replace("{,", "{0,");
    if (!repeat) return false;
    if (last === "repeat" && repeat === "+")
      reader.refuse("possessive repeat", "Leave out the +, or put a lookahead after the repeat");
    if (last !== "repeat" && /^(?:[*?]|\{0+[,}])/.test(repeat))
      this.captured.length = this.capturedBeforeLast;
    // With nothing to repeat it must stay a mistake. Without the `|`, `((?#)?:` would start a group.
    this.source += last === "nothing" ? `|${repeat}` : repeat;
    this.last = "repeat";
    return true;
  }

  private readBackreference(): boolean {
    const { reader } = this;
    const number = Number(reader.peek(/\\([1-9]\d*)/y)?.[1]);
    const isOctal = number > 9 && number > this.groupCount && !reader.peek(/\\[89]/y);
    const match = !isOctal && reader.take(/\\([1-9]\d*)|\\k<([^>]*)>|\(\?P=([^)]*)\)/y);
    if (!match) return false;
    const label = match[1] ?? `<${match[2] ?? match[3]}>`;
    // JavaScript reads a lookbehind from the right, and would meet it before its group.
    if (this.open.some(({ isLookbehind }) => isLookbehind))
      reader.refuse("backreference", "Move it out of the lookbehind");
    // To a group that is not set, it fails in Perl and matches nothing in JavaScript.
    if (!this.captured.includes(label))
      reader.refuse(
        "backreference",
        "Refer to an earlier group that always takes part, as (a?) does and (a)? does not",
      );
    this.write(match[1] ? `\\${label}` : `\\k${label}`);
    this.last = "backreference";
    return true;
  }

  private readGrouping(): boolean {
    const { reader, open, captured } = this;
    if (reader.take(/\)/y)) {
      const group = open.pop();
      this.write(")");
      if (group?.mayNotCapture) captured.length = group.capturedBefore;
      captured.push(...(group?.labels ?? []));
      this.capturedBeforeLast = group?.capturedBefore ?? 0;
      return true;
    }
    if (reader.take(/\|/y)) {
      const group = open.at(-1);
      if (group) group.mayNotCapture = true;
      captured.length = group?.capturedBefore ?? 0;
      this.write("|");
    } else if (!this.readOpening()) return false;
    this.last = "nothing";
    return true;
  }

  private readOpening(): boolean {
    const { reader } = this;
    const modifiers = reader.peek(/\(\?[ims-]+:/y)?.[0];
    const plain = reader.take(
      modifiers && isValid(`${modifiers})`) ? /[^:]*:/y : /\(\?(?::|<?[=!])/y,
    );
    const capturing = !plain && reader.take(/\((?:\?P?(<(?![=!])[^>]*>)|(?!\?|\*\w))/y);
    if (!plain && !capturing) return false;
    const name = capturing ? (capturing[1] ?? "") : "";
    this.open.push({
      labels: plain ? [] : [String(++this.groupCount), name],
      capturedBefore: this.captured.length,
      isLookbehind: plain?.[0].includes("<") ?? false,
      mayNotCapture: plain?.[0].endsWith("!") ?? false,
    });
    this.write(plain?.[0] ?? (name ? `(?${name}` : "("));
    return true;
  }

  private write(part: string): void {
    // Or a digit would become part of the number before it.
    if (this.last === "backreference" && /^\d/.test(part)) this.source += "(?:)";
    this.source += part;
    this.last = "atom";
    this.capturedBeforeLast = this.captured.length;
  }
}

export function translate(
  pattern: string,
  ignoreCase: boolean,
  unicodeWords: boolean,
): Translation {
  return new Translator(pattern, unicodeWords).translate(ignoreCase);
}
