// What can be told of a pattern's matches from its tree alone.
import { exec } from "../browser/run.js";
import { Kind, type Atom, type Node, type Pattern } from "./tree.js";

/** The node and all that are inside it. */
export function nodesOf(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if ("body" in node) nodes.push(node.body);
    else if ("items" in node) for (const item of node.items) nodes.push(item);
  }
  return nodes;
}

/** The atoms that can read a character of its match, which those in its lookarounds cannot. */
export function atomsOf(node: Node): Atom[] {
  if (node.type === "atom") return [node.atom];
  if ("items" in node) return [...new Set(node.items.flatMap(atomsOf))];
  return "body" in node && node.type !== "lookaround" ? atomsOf(node.body) : [];
}

/** The atoms that can read its match's first character or, with `fromEnd`, its last. */
export function outerAtomsOf(node: Node, fromEnd: boolean): Atom[] {
  if ("body" in node) return node.type === "lookaround" ? [] : outerAtomsOf(node.body, fromEnd);
  if (!("items" in node)) return atomsOf(node);
  const items = fromEnd ? node.items.toReversed() : node.items;
  const count = node.type === "choice" ? 0 : items.findIndex((item) => lengthsOf(item)[0] > 0) + 1;
  return items.slice(0, count || Infinity).flatMap((item) => outerAtomsOf(item, fromEnd));
}

/** The parts that every match goes through, one after another. */
export function partsOf(node: Node): Node[] {
  if (node.type === "group") return partsOf(node.body);
  return node.type === "sequence" ? node.items.flatMap(partsOf) : [node];
}

/** The fewest and the most characters that it matches. */
export function lengthsOf(node: Node): [least: number, most: number] {
  switch (node.type) {
    case "atom":
      return [1, 1];
    case "group":
      return lengthsOf(node.body);
    case "repeat": {
      const [least, most] = lengthsOf(node.body);
      return [least * node.min, most && node.max && most * node.max];
    }
    case "sequence":
      return node.items.map(lengthsOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case "choice":
      return node.items
        .map(lengthsOf)
        .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    default:
      return [0, node.type === "backreference" ? Infinity : 0];
  }
}

/** Asks the browser whether an atom matches a character. */
export function testerOf({ source, flags }: Atom): (character: string) => boolean {
  const regexp = new RegExp(`^${source}`, flags);
  return (character) => exec(regexp, character) !== null;
}

/**
 * Whether no part of the pattern, lookaround included, can match a line break or tell the text's
 * ends from a line's. Such a pattern finds the same in a few lines as it does there in the whole text.
 */
export function staysInLine({ root, atoms }: Pattern): boolean {
  return (
    atoms.every((atom) => (atom.literal === null ? !testerOf(atom)("\n") : atom.literal !== 10)) &&
    nodesOf(root).every((node) => node.type !== "anchor" || node.kinds !== Kind.Edge)
  );
}

/** Runs of characters that every match holds, each under these flags. */
export function requiredRuns(root: Node, flags: string): string[][] {
  const runs: string[][] = [[]];
  for (const part of partsOf(root)) {
    const first = part.type === "repeat" && part.min > 0 ? part.body : part;
    if (first.type === "atom" && first.atom.literal !== null && first.atom.flags === flags)
      runs[runs.length - 1].push(String.fromCodePoint(first.atom.literal));
    else runs.push([]);
    if (first !== part) runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** Sets of runs. Every match holds a run of each set. */
export function requiredChoices(root: Node, flags: string): string[][][] {
  const longest = (node: Node) =>
    requiredRuns(node, flags).reduce((a, b) => (b.length > a.length ? b : a), []);
  const choices = partsOf(root).flatMap((part) => (part.type === "choice" ? [part.items] : []));
  return [[root], ...choices].map((items) => items.map(longest));
}
