import {
  indexOf,
  limits,
  PREVIEW_LENGTH,
  Spans,
  type Query,
  type Range,
  type Replacements,
  type Steps,
  type Template,
} from "../protocol/index.js";
import { compileRegExp } from "../queries/regexp/syntax/compile.js";
import { reachOf } from "../queries/regexp/syntax/reach.js";
import { treeOf } from "../queries/regexp/syntax/tree.js";
import { checkReplacedLength, matchCase, Replacement } from "../queries/replacing/template.js";
import type { Context } from "./context.js";
import { pages } from "./summaries.js";

function replacementFor(template: Template, query: Query): Replacement {
  const names = query.regexp ? (treeOf(compileRegExp(query), false)?.names ?? []) : null;
  return new Replacement(template, names);
}

function* replacements(context: Context, start: number, end: number, template: Template) {
  const { list, mirror, query } = context;
  const replacement = replacementFor(template, query);
  const { fixed } = replacement;
  const shared = template.preserveCase ? null : fixed;
  const feedSources: number[][] = [];
  const spans = new Spans();
  const inserts: string[] = [];
  let skipped = 0;
  let free = 0;
  for (const page of pages(context, start, end)) {
    for (let index = 0; index < page.length; index++) {
      const from = page.from(index);
      if (!page.precise(index)) skipped++;
      if (!page.precise(index) || from < free) continue;
      spans.push(from, (free = page.to(index)));
      if (shared !== null) continue;
      const groups = fixed === null && list.groupsOf && (yield* list.groupsOf(from, free));
      const { text: insert = fixed ?? "", feeds = [] } = groups ? replacement.expand(groups) : {};
      if (groups && template.lineSeparator && feeds.some(Boolean))
        feedSources[inserts.length] = feeds.map((feed) =>
          feed ? groups.startOf(feed.group) + feed.offset : -1,
        );
      inserts.push(template.preserveCase ? matchCase(insert, mirror.slice(from, free)) : insert);
      if (index % 64 === 63) yield;
    }
    context.progress = free / (mirror.length + 1);
    yield;
  }
  const reach = query.regexp ? reachOf(compileRegExp(query), query.unicodeWords) : null;
  return { spans: spans.packed(), inserts: shared ?? inserts, feedSources, skipped, reach };
}

export function replaceAll(context: Context, template: Template): Steps<Replacements> {
  return replacements(context, 0, context.list.count, template);
}

/** Null if the selection is not a match. */
export function* replaceOne(
  context: Context,
  { selection, template }: { selection: Range; template: Template },
): Steps<Replacements | null> {
  const index = indexOf(context.list, context.list.count, selection);
  return index === null ? null : yield* replacements(context, index, index + 1, template);
}

export function* previewReplacement(
  context: Context,
  args: { selection: Range; template: Template },
): Steps<string | null> {
  const found = yield* replaceOne(context, args);
  if (!found?.spans.length) return null;
  const [insert] = [found.inserts].flat();
  return insert.length > PREVIEW_LENGTH ? `${insert.slice(0, PREVIEW_LENGTH)}…` : insert;
}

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

/** Refuses a replacement that would make more text than can be searched, or than a string can hold. */
export function* replaceAllWithinLimit(context: Context, template: Template): Steps<Replacements> {
  yield* checkCopies(context, template);
  const replacements = yield* replaceAll(context, template);
  checkReplacedLength(context.mirror.length + growthOf(replacements));
  return replacements;
}
