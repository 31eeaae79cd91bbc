// Refuses a replacement that would make more text than can be searched, or than a string can hold.
import { limits, Spans, type Replacements, type Steps, type Template } from "../protocol/index.js";
import { checkReplacedLength } from "../queries/replacing/template.js";
import type { Context } from "./context.js";
import { replaceAll, replacementFor } from "./replacing.js";
import { pages } from "./summaries.js";

/** With `preserveCase` each match gets a copy of the text, so too many must not be made at all. */
function* checkCopies(context: Context, template: Template): Steps {
  const { length } = replacementFor(template, context.query).fixed ?? "";
  if (length * context.list.count <= limits.documentLength) return;
  let copied = 0;
  let free = 0;
  for (const page of pages(context, 0, context.list.count)) {
    for (let index = 0; index < page.length; index++) {
      if (!page.precise(index) || page.from(index) < free) continue;
      free = page.to(index);
      copied += length;
    }
    checkReplacedLength(copied);
    yield;
  }
}

function growthOf({ spans: packed, inserts }: Replacements): number {
  const spans = new Spans(packed);
  let growth = 0;
  for (let index = 0; index < spans.length; index++) {
    const insert = typeof inserts === "string" ? inserts : inserts[index];
    growth += insert.length - (spans.to(index) - spans.from(index));
  }
  return growth;
}

export function* replaceAllWithinLimit(context: Context, template: Template): Steps<Replacements> {
  yield* checkCopies(context, template);
  const replacements = yield* replaceAll(context, template);
  checkReplacedLength(context.mirror.length + growthOf(replacements));
  return replacements;
}
