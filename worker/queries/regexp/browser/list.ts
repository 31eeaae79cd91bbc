import type { Kernels } from "../../../kernels/kernels.js";
import type { Mirror, Splice } from "../../../mirror/mirror.js";
import {
  firstIndex,
  Scope,
  Spans,
  type Figure,
  type Phrase,
  type Query,
  type SearchPath,
  type Steps,
} from "../../../protocol/index.js";
import { WordCharacters } from "../../../text/word-edges.js";
import type { Groups, MatchList } from "../../lists/match-list.js";
import { FILTERED_BLOCKS, LiteralFilter } from "../prefilter/literals.js";
import { staysInLine } from "../syntax/shape.js";
import type { Pattern } from "../syntax/tree.js";
import { seekerOf, type Seek } from "./run.js";

/** Whole lines that are searched as one text. `to` is the end of the last one. */
interface Section {
  from: number;
  to: number;
  /** Counted from `from`. Null until it has been searched. */
  spans: Spans | null;
  /** The number of matches in the sections before. */
  before: number;
}

/**
 * The matches of a regular expression, by the browser's engine. One that stays in its line is searched a section at a
 * time, so that an edit costs one section; for any other, the whole text is a single section.
 */
export class BrowserList implements MatchList {
  readonly path: SearchPath;
  count = 0;
  progress = 0;
  private skipped = 0;
  private readonly regexp: RegExp;
  private readonly pattern: Pattern | null;
  private readonly seek: Seek;
  private readonly inLine: boolean;
  private readonly words: WordCharacters | null;
  private readonly scope: Scope;
  private readonly sections: Section[];
  private loaded: { section: Section; text: string } | null = null;

  constructor(
    private readonly mirror: Mirror,
    { regexp, pattern, why }: { regexp: RegExp; pattern: Pattern | null; why: Phrase },
    query: Query,
    private readonly kernels: Kernels | null,
  ) {
    this.regexp = regexp;
    this.pattern = pattern;
    this.seek = seekerOf(this.regexp);
    this.inLine = pattern !== null && staysInLine(pattern);
    this.words = query.wholeWord ? WordCharacters.with(query.wordChars) : null;
    this.scope = new Scope(query.within);
    this.sections = [{ from: 0, to: mirror.length, spans: null, before: 0 }];
    const reach = this.inLine
      ? "It cannot cross a line break, so an edit searches only nearby lines again."
      : "It can cross a line break, so it runs over the whole text after each edit.";
    this.path = {
      name: "The browser's regular expressions",
      runtime: "RegExp",
      reasons: [why, [reach]],
    };
  }

  figures(): Figure[] {
    const skipped: Figure[] = this.skipped > 0 ? [["Sections skipped", this.skipped]] : [];
    return [["Characters", this.mirror.length], ["Sections", this.sections.length], ...skipped];
  }

  spliced({ from, to, insertedLength }: Splice): void {
    const { sections } = this;
    const shift = insertedLength - (to - from);
    const first = this.sectionAt(from);
    const last = this.sectionAt(to);
    const joined = { ...sections[first], to: sections[last].to + shift, spans: null };
    sections.splice(first, last - first + 1, joined);
    for (const section of sections.slice(first + 1)) {
      section.from += shift;
      section.to += shift;
    }
    this.loaded = null;
  }

  *update(): Steps {
    const { sections, mirror } = this;
    mirror.keepText(true);
    const filter = yield* this.filter();
    let before = 0;
    for (let index = 0; index < sections.length; index++) {
      const section = sections[index];
      if (!section.spans) {
        const long = this.inLine && section.to - section.from > 2 * mirror.blockLength;
        const next = long ? mirror.laterLineStart(section.from) : Infinity;
        if (next <= section.to) {
          sections.splice(index + 1, 0, { ...section, from: next });
          section.to = next - 1;
        }
        const skips = filter?.allows(section.from, section.to) === false;
        if (skips) this.skipped++;
        section.spans = skips ? new Spans() : yield* this.search(section);
        this.progress = section.to / (mirror.length + 1);
        yield;
      }
      section.before = before;
      before += section.spans.length;
    }
    this.count = before;
  }

  countBefore(position: number): number {
    const { from, spans, before } = this.sections[this.sectionAt(position)];
    return before + (spans?.countBefore(position - from) ?? 0);
  }

  slice(start: number, end: number): Spans {
    const slice = new Spans();
    for (const { from, spans, before } of this.sections) {
      if (spans) slice.append(spans, start - before, end - before, from);
    }
    return slice;
  }

  // eslint-disable-next-line require-yield -- the browser's engine cannot be paused
  *groupsOf(from: number): Steps<Groups> {
    const { regexp } = this;
    const section = this.sections[this.sectionAt(from)];
    const run = (seek: Seek) => seek(this.textOf(section), from - section.from);
    const texts = [...(run(this.seek) ?? [])];
    let indices: RegExpIndicesArray | undefined;
    return {
      count: texts.length,
      textOf: (group) => texts[group],
      startOf(group) {
        indices ??= run(seekerOf(new RegExp(regexp, `${regexp.flags}d`)))?.indices;
        return section.from + (indices?.[group]?.[0] ?? 0);
      },
    };
  }

  release(): void {
    this.mirror.keepText(false);
  }

  private *filter(): Steps<LiteralFilter | null> {
    const { mirror, kernels, sections } = this;
    const unsearched = sections.reduce(
      (sum, { from, to, spans }) => sum + (spans ? 0 : to - from),
      0,
    );
    if (!kernels || !this.pattern || unsearched < FILTERED_BLOCKS * mirror.blockLength) return null;
    return yield* LiteralFilter.for(this.pattern, mirror, kernels);
  }

  private sectionAt(position: number): number {
    const { sections } = this;
    return Math.max(firstIndex(sections.length, (i) => sections[i].from > position) - 1, 0);
  }

  private textOf(section: Section): string {
    if (this.loaded?.section !== section) {
      this.loaded = { section, text: this.mirror.slice(section.from, section.to) };
    }
    return this.loaded.text;
  }

  private *search(section: Section): Steps<Spans> {
    const { seek, words, scope } = this;
    const spans = new Spans();
    const base = section.from;
    if (!scope.touches(base, section.to)) return spans;
    const text = this.textOf(section);
    const after = (index: number) => index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
    let lastEnd = -1;
    for (let index = 0, tries = 1; ; tries++) {
      const range = scope.firstReaching(base + index);
      index = Math.max(index, (range?.from ?? Infinity) - base);
      if (index > text.length) return spans;
      const match = seek(text, index);
      if (!match) return spans;
      const from = match.index;
      const to = from + match[0].length;
      if (!scope.holdsMatch(base + from, base + to, this.mirror)) {
        // Trying again from each next character would be quadratic for a greedy pattern.
        index = Math.max(scope.nextStart(base + from) - base, index + 1);
        yield;
        continue;
      }
      const accepted =
        from >= index &&
        // V8 also tries the middle of a pair, which the standard does not.
        !splitsPair(text, from) &&
        (from < to || from !== lastEnd) &&
        (from === to || !words || (words.isEdge(text, from) && words.isEdge(text, to)));
      if (accepted) spans.push(from, (lastEnd = to));
      index = accepted && from < to ? lastEnd : after(from);
      if (!accepted && words) while (!words.isEdge(text, index)) index = after(index);
      // Most matches take nanoseconds, less than a look at the clock, but a rejected one may not.
      if (tries % 64 === 0 || !accepted) {
        this.progress = (base + index) / (this.mirror.length + 1);
        yield;
      }
    }
  }
}

function splitsPair(text: string, index: number): boolean {
  return index > 0 && (text.codePointAt(index - 1) ?? 0) > 0xffff;
}
