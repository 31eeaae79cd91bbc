// What can be told of a lookaround from the two characters beside it. That settles `(?!\w)` and
// `(?<=^|,)` as it does `\b`, and spares most positions the question for any other.
import { lengthsOf, nodesOf, outerAtomsOf, partsOf } from "../syntax/shape.js";
import { Kind, type Anchor, type Atom, type LookaroundNode, type Node } from "../syntax/tree.js";

/** Kinds are the bits of a positive 32-bit integer. */
const MAX_SETS = 31 - Math.log2(Kind.FirstFree);

/** Gives sets of atoms each a kind: that of the characters that one of them matches. */
export class AtomKinds {
  readonly sets: { kind: number; atoms: Atom[] }[] = [];
  private readonly byKey = new Map<string, number>();

  /** Null once the bits have run out. */
  kindOf(atoms: Atom[]): number | null {
    if (atoms.length === 0) return 0;
    const key = atoms.map(({ index }) => index).join();
    if (!this.byKey.has(key) && this.sets.length < MAX_SETS) {
      const kind = Kind.FirstFree << this.sets.length;
      this.sets.push({ kind, atoms });
      this.byKey.set(key, kind);
    }
    return this.byKey.get(key) ?? null;
  }
}

export function anchorHolds({ test, kinds }: Anchor, left: number, right: number): boolean {
  if (test === "start" || test === "end") return ((test === "start" ? left : right) & kinds) !== 0;
  return ((left ^ right) & kinds) !== 0 ? test === "boundary" : test === "not-boundary";
}

function alternativesOf(node: Node): Node[] {
  const parts = partsOf(node);
  if (parts.length !== 1) return [node];
  return parts[0].type === "choice" ? parts[0].items.flatMap(alternativesOf) : parts;
}

export class Lookaround {
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: Node;
  /** The number of one of the groups that it can set, or 0. */
  readonly group: number;
  /** The body's alternatives that are just an anchor. */
  readonly anchors: Anchor[];
  /** The kind of the characters that are a whole match of the body. */
  private readonly sure: number;
  /** The kind of those with which a longer match can begin. Null if any may do. */
  private readonly possible: number | null;

  constructor({ behind, negated, body }: LookaroundNode, kinds: AtomKinds) {
    [this.behind, this.negated, this.body] = [behind, negated, body];
    const group = nodesOf(body).find((node) => node.type === "group");
    this.group = group && !negated ? group.number : 0;
    const alternatives = alternativesOf(body);
    const sure = kinds.kindOf(alternatives.flatMap((one) => (one.type === "atom" ? one.atom : [])));
    const others = alternatives.filter(
      ({ type }) => type !== "anchor" && (type !== "atom" || sure === null),
    );
    this.anchors = alternatives.filter((one) => one.type === "anchor");
    this.sure = sure ?? 0;
    this.possible = others.some((other) => lengthsOf(other)[0] === 0)
      ? null
      : kinds.kindOf(others.flatMap((other) => outerAtomsOf(other, behind)));
  }

  /** Whether the text may have to be read further than one character. */
  get needsSearch(): boolean {
    return this.possible !== 0;
  }

  /** Those that it asks of the character in the direction that it looks. */
  get kinds(): number {
    return this.sure | (this.possible ?? 0);
  }

  /** Whether the body matches between characters of these kinds. Undefined if they do not tell. */
  matchesBetween(left: number, right: number): boolean | undefined {
    const { sure, possible } = this;
    const seen = this.behind ? left : right;
    if (seen & sure || this.anchors.some((anchor) => anchorHolds(anchor, left, right))) return true;
    return possible === null || seen & possible ? undefined : false;
  }
}

/** Whether the bodies of some lookarounds match at the present position. */
export type Answers = ReadonlyMap<Lookaround, boolean>;

export const NO_ANSWERS: Answers = new Map();
