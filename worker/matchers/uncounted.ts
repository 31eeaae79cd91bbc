import type { AlgorithmId } from "../protocol/index.js";
import type { Matcher } from "./matcher.js";

const files = import.meta.glob<Matcher>("./textbook/*.ts", {
  eager: true,
  import: "default",
  query: "?uncounted",
});

/** The copy of a matcher that has no counting in it. */
export function uncounted(id: AlgorithmId): Matcher {
  return files[`./textbook/${id}.ts`];
}
