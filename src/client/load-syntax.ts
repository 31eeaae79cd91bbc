import { LazyPart } from "./loader.js";
import type { LineAndColumn, SyntaxRanges } from "./syntax/syntax-ranges.js";

/** A part of its own: it alone needs Lezer, which a page may lack. */
const part = new LazyPart("The search of code, comments and strings");
const module = part.add(() => import("./syntax/syntax-ranges.js"));

export type { LineAndColumn, SyntaxRanges };

export async function newSyntaxRanges(): Promise<SyntaxRanges> {
  await part.load();
  return new (module().SyntaxRanges)();
}
