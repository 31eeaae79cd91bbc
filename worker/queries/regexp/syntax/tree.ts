// A pattern as a tree. The browser has accepted it already, so nothing here reports bad syntax.
import { parse, type RootNode } from "regjsparser";
import { withUnicodeWords } from "../dialect/unicode-words.js";

/** What an anchor can ask of the character on either side, as bits. */
export const Kind = {
  /** There is none: the text starts or ends. */
  Edge: 1,
  LineBreak: 2,
  Word: 4,
  /** Ignoring case, `ſ` and `K` are word characters too. */
  FoldedWord: 8,
  UnicodeWord: 16,
  /** From this bit up, a pattern's lookarounds define kinds of their own. */
  FirstFree: 32,
} as const;

/** What matches one character. The browser is asked which, so no Unicode tables are needed. */
export interface Atom {
  readonly index: number;
  readonly source: string;
  readonly flags: string;
  /** The code point, if it is written as just one. */
  readonly literal: number | null;
}

export interface Anchor {
  type: "anchor";
  test: "start" | "end" | "boundary" | "not-boundary";
  kinds: number;
}

export interface Repeat {
  type: "repeat";
  body: Node;
  min: number;
  max: number;
  greedy: boolean;
}

export interface LookaroundNode {
  type: "lookaround";
  body: Node;
  behind: boolean;
  negated: boolean;
  /** The same for two that are written alike, and have no groups to tell them apart. */
  key: string;
}

export type Node =
  | { type: "atom"; atom: Atom }
  | Anchor
  | { type: "sequence" | "choice"; items: Node[] }
  | Repeat
  | { type: "group"; body: Node; number: number }
  | LookaroundNode
  | { type: "backreference" };

export interface Pattern {
  root: Node;
  /** Each different one once. */
  atoms: Atom[];
  /** By group number, from 0. */
  names: (string | undefined)[];
  /** Unless a group says otherwise. */
  ignoreCase: boolean;
}

const FEATURES = {
  lookbehind: true,
  namedGroups: true,
  unicodePropertyEscape: true,
  modifiers: true,
} as const;
type Parsed = RootNode<typeof FEATURES>;

/** Null for a pattern that the browser takes and the parser does not, or that is nested too deep. */
export function treeOf(
  { source, flags, ignoreCase }: RegExp,
  unicodeWords: boolean,
): Pattern | null {
  const atoms = new Map<string, Atom>();
  const names: Pattern["names"] = [undefined];

  const atomOf = (written: string, literal: number | null, modes: string): Node => {
    const key = `${modes}/${written}`;
    const atom = atoms.get(key) ?? {
      index: atoms.size,
      source: unicodeWords ? withUnicodeWords(written) : written,
      flags: `${modes.replace(written === "." ? /m/ : /[ms]/g, "")}u`,
      literal,
    };
    atoms.set(key, atom);
    return { type: "atom", atom };
  };
  const sequenceOf = (nodes: Parsed[], modes: string): Node => {
    const items = nodes.map((node) => convert(node, modes));
    return items.length === 1 ? items[0] : { type: "sequence", items };
  };
  const convert = (node: Parsed, modes: string): Node => {
    switch (node.type) {
      case "alternative":
        return sequenceOf(node.body, modes);
      case "disjunction":
        return { type: "choice", items: node.body.map((item) => convert(item, modes)) };
      case "quantifier": {
        const { min, max = Infinity, greedy } = node;
        return { type: "repeat", body: convert(node.body[0], modes), min, max, greedy };
      }
      case "anchor": {
        const line = modes.includes("m") ? Kind.Edge | Kind.LineBreak : Kind.Edge;
        const asciiWord = modes.includes("i") ? Kind.FoldedWord : Kind.Word;
        const word = unicodeWords ? Kind.UnicodeWord : asciiWord;
        return {
          type: "anchor",
          test: node.kind,
          kinds: node.kind.endsWith("boundary") ? word : line,
        };
      }
      case "reference":
        return { type: "backreference" };
      case "value":
        return atomOf(`\\u{${node.codePoint.toString(16)}}`, node.codePoint, modes);
      case "group": {
        if (node.behavior === "normal") {
          const number = names.push(node.name?.value) - 1;
          return { type: "group", body: sequenceOf(node.body, modes), number };
        }
        if (node.behavior !== "ignore") {
          const firstGroup = names.length;
          const body = sequenceOf(node.body, modes);
          return {
            type: "lookaround",
            body,
            behind: node.behavior.toLowerCase().endsWith("behind"),
            negated: node.behavior.startsWith("negative"),
            key: `${names.length > firstGroup ? firstGroup : ""}${modes}/${node.raw}`,
          };
        }
        const { enabling = "", disabling = "" } = node.modifierFlags ?? {};
        const inner = [..."ims"].filter(
          (mode) => (modes + enabling).includes(mode) && !disabling.includes(mode),
        );
        return sequenceOf(node.body, inner.join(""));
      }
      default:
        return atomOf(node.raw, null, modes);
    }
  };

  try {
    const root = convert(parse(source, "u", FEATURES), flags.replace(/[^ims]/g, ""));
    return { root, atoms: [...atoms.values()], names, ignoreCase };
  } catch {
    return null;
  }
}
