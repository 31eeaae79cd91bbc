// The parts of a pattern that match one character: literals, escapes and classes.
import { isValid, type Reader, type Refusal } from "./reader.js";
import { HORIZONTAL_SPACE, POSIX_CLASSES, writeClass, type CharacterSet } from "./sets.js";

const REFUSED_ESCAPES: Refusal[] = [
  [/\\K/y, "match reset", "Put what comes before it in a lookbehind, (?<=…)"],
  [/\\G/y, "anchor", "Write ^ or a lookbehind, (?<=…)"],
  [/\\X/y, "grapheme escape", "Write \\P{M}\\p{M}* for a character with its marks"],
  [/\\[ymM]/y, "word anchor", "Write \\b"],
  // JavaScript and Python mean the first, and Perl the second.
  [/\\v/y, "ambiguous escape", "Write \\x0B for a vertical tab, or \\R for a line break"],
  [/\\[gk]/y, "reference", "Write \\1 or \\k<name>, outside a class"],
  [/\\(?:[xuUoc]|N(?=\{))/y, "character code", "Write it as \\x{2014}, up to 10FFFF"],
  [/\\[ABNRZz]/y, "escape in a class", "Write it outside, as in (?:[…]|\\R)"],
  [/\\[A-Za-z]/y, "escape", "Write the letter alone, or \\\\ for a backslash"],
];
const SET_OPERATION = "Write (?=[…])[…] for what is in both, or (?![…])[…] to leave some out";

/** A character as JavaScript under `u` takes it, in a class or outside. */
export function writeLiteral(character: string): string {
  if (/[\\^$.*+?()[\]{}|]/.test(character)) return `\\${character}`;
  const isVisible = character === " " || !/[\p{C}\p{Z}\p{M}]/u.test(character);
  return isVisible ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function readProperty(reader: Reader): CharacterSet | null {
  const match = reader.take(/\\([pP])(?:\{(\^?)([^}]*)\}|([A-Za-z])|)/y);
  if (!match) return null;
  const [, letter, caret, braced, bare = ""] = match;
  const name = braced === "L&" ? "LC" : (braced ?? bare);
  // To Perl, a script's name alone takes in what the script shares with others.
  const members = [`\\p{${name}}`, `\\p{scx=${name}}`].find(isValid);
  if (!members) reader.refuse("property", "Write a name such as \\p{L}, \\p{Lu} or \\p{Greek}");
  return { members, negated: (letter === "P") !== (caret === "^") };
}

function readCode(reader: Reader): string | null {
  const hex = reader.take(/\\x(?:\{([\dA-Fa-f]+)\}|([\dA-Fa-f]{1,2}))/y);
  const match = hex ?? reader.take(/\\(?:o\{([0-7]+)\}|([0-7]{1,3}))/y);
  if (!match) return null;
  const code = parseInt(match[1] ?? match[2], hex ? 16 : 8);
  if (code > 0x10ffff) reader.refuse("character code", "Write one up to 10FFFF");
  return writeLiteral(String.fromCodePoint(code));
}

/** The next character as JavaScript writes it, or the set that an escape stands for. */
export function readCharacter(reader: Reader): string | CharacterSet {
  if (reader.isQuoting || !reader.peek(/\\/y)) return writeLiteral(reader.takeCharacter());
  const same = reader.take(/\\(?:[tnrfb]|c[A-Za-z]|u[\dA-Fa-f]{4}|u\{[\dA-Fa-f]+\}|$)/y);
  if (same) return same[0];
  const set = reader.take(/\\[dDsSwW]/y);
  if (set) return { members: set[0], negated: false };
  const space = reader.take(/\\[hH]/y);
  if (space) return { members: HORIZONTAL_SPACE, negated: space[0] === "\\H" };
  if (reader.take(/\\e/y)) return "\\x1b";
  if (reader.take(/\\a/y)) return "\\x07";
  const read = readProperty(reader) ?? readCode(reader);
  if (read) return read;
  reader.refuseAny(REFUSED_ESCAPES);
  reader.takeCharacter();
  return writeLiteral(reader.takeCharacter());
}

function readPosixClass(reader: Reader, unicodeWords: boolean): CharacterSet | null {
  const match = reader.take(/\[:(\^?)([^\]:]*):\]/y);
  if (!match) return null;
  const members = POSIX_CLASSES.get(match[2])?.[Number(unicodeWords)];
  if (!members)
    reader.refuse("POSIX class", ["Write one of $", [...POSIX_CLASSES.keys()].join(", ")]);
  return { members, negated: match[1] === "^" };
}

/** Stands for a hyphen that makes a range if it has a character on either side. */
const HYPHEN = Symbol();
type Member = string | CharacterSet | typeof HYPHEN;

function setsOf(members: Member[]): CharacterSet[] {
  const write = (member: string | typeof HYPHEN) =>
    member === HYPHEN || member === "-" ? "\\-" : member;
  const sets: CharacterSet[] = [];
  for (let index = 0; index < members.length; index++) {
    const [first, next, last] = members.slice(index, index + 3);
    if (typeof first === "object") sets.push(first);
    else if (next === HYPHEN && last && typeof last !== "object") {
      sets.push({ members: `${write(first)}-${write(last)}`, negated: false });
      index += 2;
    } else sets.push({ members: write(first), negated: false });
  }
  return sets;
}

/** Not the `[` of `[^[]` or `[^[\]]`, which is plainly a member. */
const OPENS_INNER_CLASS = /\[(?!\\?\])/y;
/** After a class with that in it: a `]` that would close the outer one, as the last does in `[a[bc]]`. */
const CLOSES_OUTER_CLASS = /(?:\\[^]|\[(?:\\[^]|[^\\\]])+\]|[^\\[\]])*\]/y;

/** Null if no class comes next. */
export function readClass(reader: Reader, unicodeWords: boolean): string | null {
  if (reader.take(/\[:\^?[a-z]+:\]/y))
    reader.refuse("bare POSIX class", "Put it in a class, as in [[:alpha:]]");
  // A first `]` is a member to PCRE, and the end to JavaScript. `[^]*` has no later one, so it is JavaScript's.
  const whole = reader.take(/\[\^?\](?!(?:\\[^]|[^\\\]])*\])/y);
  if (whole) return whole[0];
  // `[^]*[a-z]` makes sense both ways.
  if (reader.take(/\[\^?\](?=(?:\\[^]|[^\\[\]])*\[(?!:))/y))
    reader.refuse("ambiguous class", "Write [\\s\\S] for any character, or \\] for a bracket");
  const start = reader.position;
  const opening = reader.take(/\[(\^?)/y);
  if (!opening) return null;
  const members: Member[] = [];
  let hasBracket = false;
  while (reader.isQuoting || members.length === 0 || !reader.take(/\]/y)) {
    // The browser has the words for a class that is not closed.
    if (reader.isAtEnd) return "[";
    if (reader.takeQuote()) continue;
    if (reader.isQuoting) {
      members.push(readCharacter(reader));
      continue;
    }
    if (reader.take(/\[([.=])[^\]]+\1\]/y))
      reader.refuse("collating element", "List the characters");
    if (members.length > 0 && reader.take(/([&~-])\1(?!\])/y))
      reader.refuse("set operation", SET_OPERATION);
    const posix = readPosixClass(reader, unicodeWords);
    hasBracket ||= !posix && reader.peek(OPENS_INNER_CLASS) !== null;
    members.push(posix ?? (reader.take(/-/y) ? HYPHEN : readCharacter(reader)));
  }
  if (hasBracket && reader.take(CLOSES_OUTER_CLASS))
    reader.refuse("nested class", "List all in one class, or write \\[ for a bracket", start);
  return writeClass(setsOf(members), opening[1] === "^");
}
