import type { Kernels } from "../kernels.js";
import type { TermSet } from "./term-set.js";

/** How each term starts, in the kernels' memory. All the prefixes have one length. */
export interface Prefixes {
  address: number;
  count: number;
  length: number;
}

/** Takes up to PREFIX_ROOM bytes a term. */
export function writePrefixes({ bytes, layout }: Kernels, set: TermSet, address: number): Prefixes {
  const length = Math.min(set.shortest, layout.MAX_PREFIX);
  let count = 0;
  for (const term of set.terms) {
    if (term.length === 0) continue;
    const prefix = address + layout.PREFIX_ROOM * count++;
    for (let offset = 0; offset < length; offset++) bytes[prefix + offset] = term[offset];
  }
  return { address, count, length };
}
