// The rows of the list: those of one editor or, in a group, of each member under its heading.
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
import { Refused } from "../../client/texts.js";
import type { DocumentMember } from "../../groups/document-member.js";
import type { Members } from "../../groups/members.js";
import { searchField } from "../../state/results.js";
import { isEditor, membersOf, type Listed } from "./listed.js";

export interface Heading {
  listed: Listed;
  lines: number;
}

export interface LineEntry extends Row {
  listed: Listed;
  matches: Match[];
}

export type Entry = Heading | LineEntry;

/** The query, the text or the editors have changed, so the answer is of no use. */
export class Outdated extends Error {}

/** It holds for one version of the editors' texts and query. */
export class Source {
  /** Null until every editor's lines have been counted. */
  private counts: number[] | null = null;
  private counting: Promise<number> | undefined;
  private readonly cancels = new Set<() => void>();
  private isClosed = false;
  private readonly members: Members | undefined;

  constructor(
    /** The editor that has the list. */
    private readonly view: EditorView,
    readonly all: Listed[],
    readonly filter: LineFilter,
    /** How many characters of a line show. */
    private readonly columns: () => number,
  ) {
    this.members = membersOf(view);
  }

  private get hasHeadings(): boolean {
    return this.members !== undefined;
  }

  /** How many lines are listed, once that is known. */
  get lines(): number | undefined {
    return this.counts?.reduce((sum, count) => sum + count, 0);
  }

  /** Resolves with the number of entries. */
  count(): Promise<number> {
    return (this.counting ??= this.countEach().then((counts) => {
      this.counts = counts;
      return this.startOf(counts.length);
    }));
  }

  /** One editor's entries do not wait for the count. */
  async entries(offset: number, limit: number): Promise<Entry[]> {
    if (!this.hasHeadings) return this.linesOf(this.view, offset, limit);
    await this.count();
    const parts: Promise<Entry[]>[] = [];
    let start = 0;
    this.counts?.forEach((lines, index) => {
      if (lines === 0) return;
      const listed = this.all[index];
      if (start >= offset && start < offset + limit)
        parts.push(Promise.resolve([{ listed, lines }]));
      const [from, to] = [Math.max(offset - ++start, 0), Math.min(offset + limit - start, lines)];
      if (from < to) parts.push(this.linesOf(listed, from, to - from));
      start += lines;
    });
    return (await Promise.all(parts)).flat();
  }

  /** The index of the first entry that is not before this position. */
  async indexAt(view: EditorView, position: number): Promise<number> {
    if (this.hasHeadings) await this.count();
    const row = await this.ask(view, "rowAt", { ...this.filter, position });
    return this.hasHeadings ? this.startOf(this.all.indexOf(view)) + 1 + row : row;
  }

  close(): void {
    this.isClosed = true;
    for (const cancel of this.cancels) cancel();
  }

  private startOf(index: number): number {
    const before = this.counts?.slice(0, index) ?? [];
    return before.reduce((sum, count) => sum + count + Number(this.hasHeadings && count > 0), 0);
  }

  private async linesOf(listed: Listed, offset: number, limit: number): Promise<LineEntry[]> {
    const rows = await this.ask(listed, "rows", {
      ...this.filter,
      offset,
      limit,
      columns: this.columns(),
    });
    const detail = detailOf(this.view.state.field(searchField).search.query);
    return rows.map((row) => ({ ...row, listed, matches: new Spans(row.marks).matches(detail) }));
  }

  /** The documents are counted in one question. */
  private countEach(): Promise<number[]> {
    const { all, filter } = this;
    const together = this.askDocuments(
      all.filter((listed): listed is DocumentMember => !isEditor(listed)),
      "countRows",
      filter,
    );
    let documents = 0;
    return Promise.all(
      all.map((listed) => {
        if (isEditor(listed)) return this.askEditor(listed, "countRows", filter);
        const index = documents++;
        return together.then((counts) => counts[index]);
      }),
    );
  }

  private async ask<Name extends QuestionName>(
    listed: Listed,
    name: Name,
    args: Arguments<Name>,
  ): Promise<Answer<Name>> {
    return isEditor(listed)
      ? this.askEditor(listed, name, args)
      : (await this.askDocuments([listed], name, args))[0];
  }

  private async askDocuments<Name extends QuestionName>(
    documents: DocumentMember[],
    name: Name,
    args: Arguments<Name>,
  ): Promise<Answer<Name>[]> {
    if (documents.length === 0) return [];
    const answers = await this.members?.ask(documents, {
      name,
      args,
      isWanted: () => !this.isClosed,
    });
    if (!answers) throw new Outdated();
    return answers;
  }

  private askEditor<Name extends QuestionName>(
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
