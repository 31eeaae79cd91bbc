// The rows of the list: those of one editor or, in a group, of each under its heading.
import type { EditorView } from "@codemirror/view";
import {
  detailOf,
  Spans,
  type Answer,
  type Arguments,
  type LineFilter,
  type Match,
  type QuestionName,
  type Row,
} from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import { searchField } from "../../state/results.js";

export interface Heading {
  view: EditorView;
  lines: number;
}

export interface LineEntry extends Row {
  view: EditorView;
  matches: Match[];
}

export type Entry = Heading | LineEntry;

/** The query, the text or the editors have changed, so the answer is of no use. */
export class Outdated extends Error {}

/** The worker could not answer. The message is for the person. */
export class Refused extends Error {}

/** It holds for one version of the editors' texts and query. */
export class Source {
  /** Null until every editor's lines have been counted. */
  private counts: number[] | null = null;
  private counting: Promise<number> | undefined;
  private readonly cancels = new Set<() => void>();
  private isClosed = false;

  constructor(
    readonly views: EditorView[],
    readonly filter: LineFilter,
    private readonly hasHeadings: boolean,
    /** How many characters of a line show. */
    private readonly columns: () => number,
  ) {}

  /** How many lines are listed, once that is known. */
  get lines(): number | undefined {
    return this.counts?.reduce((sum, count) => sum + count, 0);
  }

  /** Resolves with the number of entries. */
  count(): Promise<number> {
    return (this.counting ??= Promise.all(
      this.views.map((view) => this.ask(view, "countRows", this.filter)),
    ).then((counts) => {
      this.counts = counts;
      return this.startOf(counts.length);
    }));
  }

  /** One editor's entries do not wait for the count. */
  async entries(offset: number, limit: number): Promise<Entry[]> {
    if (!this.hasHeadings) return this.linesOf(this.views[0], offset, limit);
    await this.count();
    const parts: Promise<Entry[]>[] = [];
    let start = 0;
    this.counts?.forEach((lines, index) => {
      if (lines === 0) return;
      const view = this.views[index];
      if (start >= offset && start < offset + limit) parts.push(Promise.resolve([{ view, lines }]));
      const [from, to] = [Math.max(offset - ++start, 0), Math.min(offset + limit - start, lines)];
      if (from < to) parts.push(this.linesOf(view, from, to - from));
      start += lines;
    });
    return (await Promise.all(parts)).flat();
  }

  /** The index of the first entry that is not before this position. */
  async indexAt(view: EditorView, position: number): Promise<number> {
    if (this.hasHeadings) await this.count();
    const row = await this.ask(view, "rowAt", { ...this.filter, position });
    return this.hasHeadings ? this.startOf(this.views.indexOf(view)) + 1 + row : row;
  }

  close(): void {
    this.isClosed = true;
    for (const cancel of this.cancels) cancel();
  }

  private startOf(index: number): number {
    const before = this.counts?.slice(0, index) ?? [];
    return before.reduce((sum, count) => sum + count + Number(this.hasHeadings && count > 0), 0);
  }

  private async linesOf(view: EditorView, offset: number, limit: number): Promise<LineEntry[]> {
    const rows = await this.ask(view, "rows", {
      ...this.filter,
      offset,
      limit,
      columns: this.columns(),
    });
    const detail = detailOf(view.state.field(searchField).search.query);
    return rows.map((row) => ({ ...row, view, matches: new Spans(row.marks).matches(detail) }));
  }

  private ask<Name extends QuestionName>(
    view: EditorView,
    name: Name,
    args: Arguments<Name>,
  ): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      const fail = (message: string | null = null) =>
        reject(message === null ? new Outdated() : new Refused(message));
      const drop = this.isClosed
        ? undefined
        : clientOf(view)?.chore<Name>({
            name,
            args: () => args,
            done: (answer) => {
              this.cancels.delete(cancel);
              resolve(answer);
            },
            failed: fail,
          });
      const cancel = () => {
        drop?.();
        fail();
      };
      if (drop) this.cancels.add(cancel);
      else fail();
    });
  }
}
