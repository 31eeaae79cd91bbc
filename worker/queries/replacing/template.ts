import {
  drawnText,
  limits,
  QueryError,
  unescape,
  withoutMiddle,
  type Captures,
  type GroupNames,
  type Template,
} from "../../protocol/index.js";
import type { Groups } from "../lists/match-list.js";

/** A group by its number or name, with what to write if the pattern has no such group. */
interface Reference {
  group: number | string;
  token: string;
}

/** `U` and `L` hold until `E`; `u` and `l` are for one letter. */
interface CaseChange {
  change: string;
}

type Part = string | Reference | CaseChange;

export interface Expansion {
  text: string;
  /** For each line feed in the text, the group that it is from and its offset there, if any. */
  feeds: ({ group: number; offset: number } | null)[];
}

const REFERENCE = String.raw`\$(?:[$&]|\d\d?|<[^>$]*>)`;
/** `\u` before four hexadecimal digits is some language's escape, and stays as typed. */
const EXTENDED = String.raw`\\(?:[\dULEl\\]|u(?![\da-fA-F]{4}))`;

function tokensOf(names: GroupNames, extended: boolean): RegExp {
  // A name may hold a `$`, so only those that the pattern has can be told from text with a reference in it.
  const name = ["(?!)", ...names.flatMap((one) => one?.replaceAll("$", "\\$") ?? [])].join("|");
  const forms = [REFERENCE, `\\$<(?:${name})>`];
  if (extended)
    forms.push(
      EXTENDED,
      `\\$\\{(?:\\d+|${name})\\}`,
      `\\$\\+\\{(?:${name})\\}`,
      `\\\\g<(?:\\d+|${name})>`,
    );
  return new RegExp(`(${forms.join("|")})`);
}

function partOf(token: string, extended: boolean): Part {
  const name = token.slice(1);
  if (name === "$" || name === "\\") return name;
  if (name[0] === "<") return { group: name.slice(1, -1), token };
  const enclosed = /^(?:\+?\{|g<)(.*).$/.exec(name)?.[1];
  if (enclosed) return { group: /^\d/.test(enclosed) ? Number(enclosed) : enclosed, token };
  if (name === "&" || (extended && name === "0")) return { group: 0, token };
  if (!/^\d/.test(name)) return { change: name };
  return Number(name) === 0 && !extended ? token : { group: Number(name), token };
}

export function checkReplacedLength(length: number): void {
  if (length <= limits.documentLength) return;
  throw new QueryError(
    "Replacing would make the document longer than the limit of $ characters.",
    limits.documentLength,
  );
}

/** A replacement, read once and expanded for each match. Captured text is never expanded. */
export class Replacement {
  private readonly parts: Part[];

  /** `names` is null if the query is no regular expression. */
  constructor(
    { text, literal, extended, lineSeparator }: Template,
    private readonly names: GroupNames | null,
  ) {
    const read = (typed: string) => {
      const plain = literal ? typed : unescape(typed);
      return plain.replaceAll(lineSeparator ?? /\r\n?/g, "\n");
    };
    const typed = text.replaceAll("\r\n", "\n");
    const pieces = names ? typed.split(tokensOf(names, extended)) : [typed];
    this.parts = pieces.map((piece, index) => (index % 2 ? partOf(piece, extended) : read(piece)));
  }

  /** The text for every match, if it is the same for all. */
  get fixed(): string | null {
    return this.parts.every((part) => typeof part === "string") ? this.parts.join("") : null;
  }

  /** `willWrite` hears the length of each piece before it is added. */
  expand(groups: Omit<Groups, "startOf">, willWrite?: (length: number) => void): Expansion {
    const expansion: Expansion = { text: "", feeds: [] };
    let [lasting, once] = ["E", "E"];
    const write = (text: string, group?: number) => {
      willWrite?.(text.length);
      for (let offset = -1; (offset = text.indexOf("\n", offset + 1)) >= 0;)
        expansion.feeds.push(group === undefined ? null : { group, offset });
      const first = once === "E" ? "" : (/^./su.exec(text)?.[0] ?? "");
      expansion.text += inCase(first, once) + inCase(text.slice(first.length), lasting);
      if (first) once = "E";
    };
    for (const part of this.parts) {
      if (typeof part === "string") write(part);
      else if ("group" in part) writeGroup(part, this.names ?? [], groups, write);
      else if (part.change === "u" || part.change === "l") once = part.change.toUpperCase();
      else lasting = part.change;
    }
    return expansion;
  }
}

function inCase(text: string, change: string): string {
  return change === "U" ? text.toUpperCase() : change === "L" ? text.toLowerCase() : text;
}

/** Groups in different alternatives may share a name. Then it means the one that has a text. -1 if none has it. */
function groupNamed(name: string, names: GroupNames, groups: Pick<Groups, "textOf">): number {
  const used = names.findIndex(
    (other, group) => other === name && groups.textOf(group) !== undefined,
  );
  return used < 0 ? names.indexOf(name) : used;
}

function writeGroup(
  { group, token }: Reference,
  names: GroupNames,
  groups: Omit<Groups, "startOf">,
  write: (text: string, group?: number) => void,
): void {
  const number = typeof group === "string" ? groupNamed(group, names, groups) : group;
  if (number < 0) return write(token);
  if (number < groups.count) return write(groups.textOf(number) ?? "", number);
  // With fewer than 21 groups, `$21` is the second group and then a 1.
  const first = Number(token[1]);
  if (!/^\$[1-9]\d$/.test(token) || first >= groups.count) return write(token);
  write(groups.textOf(first) ?? "", first);
  write(token[2]);
}

const LETTER = /\p{Lu}|\p{Lt}|\p{Ll}/gu;
/** Splitting by it keeps the separators, at the odd places. */
const BETWEEN_PARTS = /([-_ ]+)/;

function shapePart(replacement: string, matched: string): string {
  const capitals = (matched.match(LETTER) ?? []).map((letter) => !/\p{Ll}/u.test(letter));
  if (capitals.length === 0) return replacement;
  if (!capitals.includes(true)) return replacement.toLowerCase();
  if (capitals.length > 1 && !capitals.includes(false)) return replacement.toUpperCase();
  return replacement.replace(/\p{L}/u, (first) =>
    capitals[0] ? first.toUpperCase() : first.toLowerCase(),
  );
}

/** Gives the replacement the shape of the match, part by part if they have as many parts. */
export function matchCase(replacement: string, matched: string): string {
  // A part without letters has no shape of its own, nor has one letter in a match of capitals.
  const isUniform = !/\p{Ll}/u.test(matched) || !/\p{Lu}|\p{Lt}/u.test(matched);
  if (isUniform) return shapePart(replacement, matched);
  const [parts, shapes] = [replacement, matched].map((text) => text.split(BETWEEN_PARTS));
  if (parts.length !== shapes.length) return shapePart(replacement, matched);
  return parts.map((part, index) => shapePart(part, shapes[index])).join("");
}

/** More of a replacement than shows at either end of its preview, so that a pasted file is not expanded at every match. */
const PREVIEWED_END = 2000;

/** Returns a function from a match's captures to what the preview draws after it. */
export function previewerOf(template: Template, names: GroupNames | null) {
  const text = withoutMiddle(template.text, PREVIEWED_END);
  const replacement = new Replacement({ ...template, text }, names);
  const { fixed } = replacement;
  return (captures: Captures): string => {
    const groups = { count: captures.length, textOf: (group: number) => captures[group] };
    const insert = fixed ?? replacement.expand(groups).text;
    return drawnText(template.preserveCase ? matchCase(insert, captures[0] ?? "") : insert);
  };
}
