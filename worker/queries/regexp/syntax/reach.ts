import type { Reach, Replacements } from "../../../protocol/index.js";
import { atomsOf, lengthsOf, nodesOf } from "./shape.js";
import { treeOf, type Node } from "./tree.js";

const ANYWHERE: Reach = { barrier: /(?!)/, length: Infinity };

/** What these may read, with any lookaround inside them, whichever way that looks. */
function reachOfBodies(bodies: Node[], flags: string): Reach {
  const all: Node = { type: "sequence", items: bodies };
  const nodes = nodesOf(all);
  const inner = nodes.flatMap((node) => (node.type === "lookaround" ? node.body : []));
  const whole: Node = { type: "sequence", items: [all, ...inner] };
  const atoms = atomsOf(whole);
  if (
    nodes.some(({ type }) => type === "backreference") ||
    atoms.some((atom) => atom.flags !== flags)
  )
    return ANYWHERE;
  const [, most] = lengthsOf(whole);
  const readable = ["[]", ...atoms.map(({ source }) => source)].join("|");
  return {
    // Never half of a pair, which is what a cut through a readable character would look like.
    barrier: new RegExp(`(?!${readable})[\\0-\\ud7ff\\ue000-\\uffff]`, flags),
    // Each character may be a pair, and `\b` looks at one more.
    length: 2 * (most + 1),
  };
}

/** In doubt, the whole text. */
export function reachOf(regexp: RegExp, unicodeWords: boolean): Replacements["reach"] {
  if (!/\(\?<?[=!]/.test(regexp.source)) return null;
  const pattern = treeOf(regexp, unicodeWords);
  if (!pattern) return { ahead: ANYWHERE, behind: ANYWHERE };
  const looks = nodesOf(pattern.root).filter((node) => node.type === "lookaround");
  const flags = regexp.flags.replace(/[^iu]/g, "");
  const towards = (behind: boolean) =>
    reachOfBodies(
      looks.flatMap((look) => (look.behind === behind ? look.body : [])),
      flags,
    );
  return looks.length > 0 ? { ahead: towards(false), behind: towards(true) } : null;
}
