import { algorithmIds, type AlgorithmId } from "../protocol/index.js";
import type { Matcher } from "./matcher.js";

export type { Matcher };

const files = import.meta.glob<Matcher>("./textbook/*.ts", { eager: true, import: "default" });

/** Every matcher. The tests, the side panel and the benchmark all read this list. */
export const matchers = algorithmIds.map((id) => files[`./textbook/${id}.ts`]);

export function matcherById(id: AlgorithmId): Matcher {
  const matcher = matchers.find((candidate) => candidate.id === id);
  if (matcher) return matcher;
  const known = algorithmIds.join(", ");
  throw new RangeError(`There is no algorithm "${id}". Use one of: ${known}.`);
}
