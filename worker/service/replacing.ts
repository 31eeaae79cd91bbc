import {
  Spans,
  unescape,
  type Range,
  type Replacements,
  type Steps,
  type Template,
} from "../protocol/index.js";
import { expandGroups, matchCase } from "../queries/replacement.js";
import type { Context } from "./context.js";
import { indexOf } from "./navigation.js";
import { pages } from "./summaries.js";

function* replacements(context: Context, start: number, end: number, template: Template) {
  const { list, mirror, query } = context;
  const typed = template.text.replaceAll("\r\n", "\n");
  const text = template.literal ? typed : unescape(typed);
  const usesGroups = query.regexp && text.includes("$");
  const varies = usesGroups || template.preserveCase;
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
      if (!varies) continue;
      const groups = usesGroups && list.groupsAt?.(from);
      const insert = groups ? expandGroups(text, groups) : text;
      inserts.push(template.preserveCase ? matchCase(insert, mirror.slice(from, free)) : insert);
      if (index % 64 === 63) yield;
    }
    context.progress = free / (mirror.length + 1);
    yield;
  }
  return { spans: spans.packed(), inserts: varies ? inserts : text, skipped };
}

export function replaceAll(context: Context, template: Template): Steps<Replacements> {
  return replacements(context, 0, context.list.count, template);
}

/** Null if the selection is not a match. */
export function* replaceOne(
  context: Context,
  { selection, template }: { selection: Range; template: Template },
): Steps<Replacements | null> {
  const index = indexOf(context.list, selection);
  return index === null ? null : yield* replacements(context, index, index + 1, template);
}
