// The second readings of what a person types. The bar offers the first that holds.
import type { EditorState } from "@codemirror/state";
import { isPlain, type Comparison, type Loosening } from "../../../../worker/protocol/index.js";
import type { Changes, Settings } from "../settings.js";
import {
  fromBasicSyntax,
  hasChangeOfCase,
  hasExtendedReference,
  withPerlClasses,
  withWordEdges,
} from "./patterns.js";

/** What is in the bar, and what it has found. */
export interface Typed extends Settings {
  count: number;
  /** The host has a `test` for matches. */
  isVetted: boolean;
  phrase: EditorState["phrase"];
}

export interface Reading {
  /** Its button's name. */
  name: string;
  /** The field that it is a reading of. */
  field: "search" | "replace";
  /** The first reading is seldom meant, so replacing waits until the person has chosen. */
  waits?: true;
  /** What taking it would change. It is falsy if the text has no such reading. */
  changes(typed: Typed): Changes | false;
  /** For a reading whose changes only the worker can narrow down. */
  question?: "loosen";
  holds(comparison: Comparison, typed: Typed): boolean;
  /** `matches` is "3 matches", or empty if the matches would not change or are not known. */
  label(typed: Typed, changes: Changes, matches: string): string;
}

const always = () => true;
const ifItDiffers = ({ differs }: Comparison) => differs;
const ifItFindsMore = ({ count }: Comparison, typed: Typed) => count > typed.count;

function rewritten(typed: Typed, rewrite: (pattern: string) => string): Changes | false {
  const search = typed.regexp ? rewrite(typed.search) : typed.search;
  if (search === typed.search) return false;
  // grep's words are of any script.
  const needsUnicode = /\\[<>]/.test(typed.search) && /(?![a-z])\p{L}/iu.test(search);
  return needsUnicode && rewrite !== withPerlClasses ? { search, unicodeWords: true } : { search };
}

const withCount = ({ phrase }: Typed, action: string, matches: string) =>
  matches ? phrase("$1 to find $2", action, matches) : action;

const asIn =
  (tool: string): Reading["label"] =>
  (typed, { search }, matches) =>
    withCount(typed, typed.phrase("Read as $1’s “$2”", tool, search), matches);

/** The characters that have a plain form, as `²` has. */
const compatibilityCharacters = (text: string) =>
  [...new Set(text)].filter((one) => one.normalize("NFKD") !== one.normalize("NFD"));

/** White space would not show between quotes. */
const nameOf = (character: string) =>
  /\s/.test(character)
    ? `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`
    : character;

const readsEscapes = ({ regexp, literal }: Typed) => !regexp && !literal;
const saying =
  (action: string): Reading["label"] =>
  (typed, _, matches) =>
    withCount(typed, typed.phrase(action), matches);

const IGNORED: Record<keyof Loosening["changes"], string> = {
  caseSensitive: "case",
  ignoreAccents: "accents",
  ignoreTypography: "typography",
  spacing: "spacing",
};

export const READINGS: Reading[] = [
  {
    name: "wordEdges",
    field: "search",
    waits: true,
    changes: (typed) => rewritten(typed, withWordEdges),
    holds: ifItDiffers,
    label: asIn("grep"),
  },
  {
    name: "perlClass",
    field: "search",
    waits: true,
    changes: (typed) => rewritten(typed, withPerlClasses),
    holds: ifItDiffers,
    label: asIn("Perl"),
  },
  {
    name: "exactCharacter",
    field: "search",
    waits: true,
    changes: ({ regexp, normalize, search }) =>
      !regexp && normalize && compatibilityCharacters(search).length > 0 && { normalize: false },
    holds: ifItDiffers,
    label(typed, _, matches) {
      const named = compatibilityCharacters(typed.search).slice(0, 3).map(nameOf).join(" ");
      return withCount(typed, typed.phrase("Match only “$”", named), matches);
    },
  },
  {
    name: "extend",
    field: "replace",
    waits: true,
    changes: ({ regexp, extendedReplace, replace, search }) =>
      regexp &&
      !extendedReplace &&
      hasExtendedReference(replace, search) && { extendedReplace: true },
    holds: always,
    label: saying("Use extended replacements"),
  },
  {
    name: "extend",
    field: "replace",
    // It may as well be a path, such as `C:\Users`.
    changes: ({ regexp, extendedReplace, replace }) =>
      regexp && !extendedReplace && hasChangeOfCase(replace) && { extendedReplace: true },
    holds: always,
    label: saying("Use extended replacements"),
  },
  {
    name: "basicSyntax",
    field: "search",
    changes: (typed) => typed.count === 0 && rewritten(typed, fromBasicSyntax),
    holds: ifItFindsMore,
    label: asIn("grep"),
  },
  {
    name: "keepBackslashes",
    field: "search",
    changes: (typed) => readsEscapes(typed) && /\\[nrt\\]/.test(typed.search) && { literal: true },
    holds: ifItFindsMore,
    label: saying("Read backslashes as typed"),
  },
  {
    name: "keepBackslashes",
    field: "replace",
    changes: (typed) =>
      readsEscapes(typed) &&
      [...typed.replace.matchAll(/\\[nrt\\](\p{L})?/gu)].some(([, letter]) => letter) && {
        literal: true,
      },
    holds: ({ differs, count }) => !differs || count > 0,
    label: saying("Read backslashes as typed"),
  },
  {
    name: "everywhere",
    field: "search",
    changes: ({ count, within, syntax }) =>
      count === 0 &&
      (within !== null || syntax !== "all") && {
        ...(within && { within: null }),
        ...(syntax !== "all" && { syntax: "all" }),
      },
    holds: ifItFindsMore,
    label: saying("Search everywhere"),
  },
  {
    name: "loosen",
    field: "search",
    changes: (typed) => typed.count === 0 && isPlain(typed) && !typed.isVetted && {},
    question: "loosen",
    holds: ifItFindsMore,
    label({ phrase }, changes, matches) {
      const ignored = Object.entries(IGNORED).filter(([name]) => name in changes);
      return phrase(
        "Ignore $1 to find $2",
        ignored.map(([, label]) => phrase(label)).join(", "),
        matches,
      );
    },
  },
  {
    name: "useUnicodeWords",
    field: "search",
    changes: ({ regexp, unicodeWords, isVetted, search }) =>
      regexp && !unicodeWords && !isVetted && /\\[wWbB]|\[:/.test(search) && { unicodeWords: true },
    holds: ifItDiffers,
    label: ({ phrase }, _, matches) => phrase("Use Unicode words to find $", matches),
  },
];
