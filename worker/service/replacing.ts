import {
  drawnText,
  indexOf,
  limits,
  Spans,
  spansIn,
  withoutMiddle,
  type Arguments,
  type Captures,
  type OtherReading,
  type Preview,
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
import { compare } from "./compare.js";
import type { Context } from "./context.js";
import { pages } from "./summaries.js";

const namesOf = (query: Query) =>
  query.regexp ? (treeOf(compileRegExp(query), false)?.names ?? []) : null;

/** Of each page, the matches that are replaced: those of whole characters that overlap no earlier one. */
function* replaced(all: Iterable<Spans>): Generator<{ page: Spans; skipped: number }> {
  let free = 0;
  for (const candidates of all) {
    const page = new Spans();
    let skipped = 0;
    for (let index = 0; index < candidates.length; index++) {
      const from = candidates.from(index);
      if (!candidates.precise(index)) skipped++;
      else if (from >= free) page.push(from, (free = candidates.to(index)));
    }
    yield { page, skipped };
  }
}

function* replacements(context: Context, start: number, end: number, template: Template) {
  const { list, mirror, query } = context;
  const replacement = new Replacement(template, namesOf(query));
  const { fixed } = replacement;
  const shared = template.preserveCase ? null : fixed;
  const feedSources: number[][] = [];
  const spans = new Spans();
  const inserts: string[] = [];
  let [skipped, written] = [0, 0];
  const willWrite = (length: number) => checkReplacedLength((written += length));
  for (const { page, skipped: inPage } of replaced(pages(context, start, end))) {
    spans.append(page, 0, page.length);
    skipped += inPage;
    for (let index = 0; shared === null && index < page.length; index++) {
      const [from, to] = [page.from(index), page.to(index)];
      const groups = fixed === null && list.groupsOf && (yield* list.groupsOf(from, to));
      const { text: insert = fixed ?? "", feeds = [] } = groups
        ? replacement.expand(groups, willWrite)
        : {};
      if (groups && template.lineSeparator && feeds.some(Boolean))
        feedSources[inserts.length] = feeds.map((feed) =>
          feed ? groups.startOf(feed.group) + feed.offset : -1,
        );
      inserts.push(template.preserveCase ? matchCase(insert, mirror.slice(from, to)) : insert);
      if (index % 64 === 63) yield;
    }
    if (page.length > 0) context.progress = page.from(0) / (mirror.length + 1);
    yield;
  }
  const reach = query.regexp ? reachOf(compileRegExp(query), query.unicodeWords) : null;
  return { spans: spans.packed(), inserts: shared ?? inserts, feedSources, skipped, reach };
}

function* isInDoubt(context: Context, others: OtherReading[] = []): Steps<boolean> {
  for (const other of others) if ((yield* compare(context, other))?.differs !== false) return true;
  return false;
}

const IN_DOUBT: Replacements = {
  spans: new Int32Array(),
  inserts: [],
  feedSources: [],
  skipped: 0,
  reach: null,
  isInDoubt: true,
};

/** Null if the selection is not a match. */
export function* replaceOne(
  context: Context,
  { selection, template, unless }: Arguments<"replaceOne">,
): Steps<Replacements | null> {
  if (yield* isInDoubt(context, unless)) return IN_DOUBT;
  const index = indexOf(context.list, context.list.count, selection);
  return index === null ? null : yield* replacements(context, index, index + 1, template);
}

export function* previewReplacement(
  context: Context,
  args: { selection: Range; template: Template },
): Steps<string | null> {
  const found = yield* replaceOne(context, args);
  return found?.spans.length ? drawnText([found.inserts].flat()[0]) : null;
}

/** Which of several overlapping matches is replaced depends on all the matches before them. */
function* candidatesIn(context: Context, ranges: readonly Range[]): Steps<Spans[]> {
  const { list, query } = context;
  if (!query.overlap) return [spansIn(list, ranges)];
  const found: Spans[] = [];
  const end = list.countBefore((ranges.at(-1)?.to ?? -1) + 1);
  for (const { page } of replaced(pages(context, 0, end))) {
    found.push(spansIn(page, ranges));
    yield;
  }
  return found;
}

/** For these ordered ranges. The editor expands the replacement itself, so that typing one asks nothing. */
export function* preview(context: Context, ranges: readonly Range[]): Steps<Preview> {
  const { list, mirror, query } = context;
  const spans = new Spans();
  const captures: Captures[] = [];
  for (const { page } of replaced(yield* candidatesIn(context, ranges))) {
    spans.append(page, 0, page.length);
    for (const { from, to } of page.matches(null)) {
      const groups = list.groupsOf && (yield* list.groupsOf(from, to));
      const texts = groups
        ? Array.from({ length: groups.count }, (_, group) => groups.textOf(group))
        : [mirror.slice(from, to)];
      if (captures.push(texts.map((text) => text && withoutMiddle(text))) % 64 === 0) yield;
    }
  }
  return { spans: spans.packed(), captures, names: namesOf(query) };
}

/** With `preserveCase` each match gets a copy of the text, so too many must not be made at all. */
function* checkCopies(context: Context, template: Template): Steps {
  const { length } = new Replacement(template, namesOf(context.query)).fixed ?? "";
  if (length * context.list.count <= limits.documentLength) return;
  let copied = 0;
  for (const { page } of replaced(pages(context, 0, context.list.count))) {
    checkReplacedLength((copied += length * page.length));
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
export function* replaceAll(
  context: Context,
  { unless, ...template }: Arguments<"replaceAll">,
): Steps<Replacements> {
  if (yield* isInDoubt(context, unless)) return IN_DOUBT;
  yield* checkCopies(context, template);
  const all = yield* replacements(context, 0, context.list.count, template);
  checkReplacedLength(context.mirror.length + growthOf(all));
  return all;
}
