// The rows of the list: those of one editor or, in a group, of each member under its heading.
import type { ChangeDesc } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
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
import { Refusal } from "../../client/workers/faults.js";
import { isPreviewing } from "../../commands/replacing/template.js";
import { DocumentMember, EditorMember, type Member } from "../../groups/members/member.js";
import type { Members } from "../../groups/members/members.js";
import { innerFeedsOf } from "../../state/inner-feeds.js";
import { searchField } from "../../state/results.js";
import { labelOf, latestOf, membersOf, Place, type Listed } from "./listed.js";

export interface Heading {
  listed: Listed;
  lines: number;
}

export interface LineEntry extends Row {
  listed: Listed;
  /** Where `from` is now. */
  place: Place;
  matches: Match[];
}

export type Entry = Heading | LineEntry;

export const isLine = (entry: Entry): entry is LineEntry => "number" in entry;

/** The query or the editors have changed, so the answer is of no use. */
export class Outdated extends Error {}

/** Its count is for one version of the texts. Its other answers are about the texts as they are then. */
export class Source {
  /** Null until every editor's lines have been counted. */
  private counts: number[] | null = null;
  private counting: Promise<number> | undefined;
  /** Shared by the sources of one search. */
  private readonly questions: { isClosed: boolean; cancels: Set<() => void> };
  private readonly labels = new Map<Listed, string>();
  private readonly members: Members | undefined;
  private readonly detail: ReturnType<typeof detailOf>;

  constructor(
    /** The editor that has the list. */
    private readonly view: EditorView,
    readonly all: Listed[],
    readonly filter: LineFilter,
    /** How many characters of a line show. */
    private readonly columns: () => number,
    last: Source | null,
  ) {
    this.questions = last?.questions ?? { isClosed: false, cancels: new Set() };
    this.members = membersOf(view);
    this.detail = detailOf(view.state.field(searchField).search.query);
  }

  get isOpen(): boolean {
    return !this.questions.isClosed;
  }

  get hasHeadings(): boolean {
    return this.members !== undefined;
  }

  /** How many lines are listed, once that is known. */
  get lines(): number | undefined {
    return this.counts?.reduce((sum, count) => sum + count, 0);
  }

  /** Where the member of a place comes among those that are listed, or -1. */
  orderOf({ listed }: Place): number {
    return this.all.findIndex((one) => latestOf(one) === listed);
  }

  has(place: Place): boolean {
    return this.orderOf(place) >= 0;
  }

  /** Resolves with the number of entries. */
  count(): Promise<number> {
    return (this.counting ??= this.countEach().then((counts) => {
      this.counts = counts;
      return this.startOf(counts.length);
    }));
  }

  /** One editor's entries do not wait for the count. The row of `shown` is cut so that it shows. */
  async entries(offset: number, limit: number, shown: Place | null): Promise<Entry[]> {
    if (!this.hasHeadings) return this.linesOf(this.view, offset, limit, shown);
    await this.count();
    const parts: Promise<Entry[]>[] = [];
    let start = 0;
    this.counts?.forEach((lines, index) => {
      if (lines === 0) return;
      const listed = this.all[index];
      if (start >= offset && start < offset + limit)
        parts.push(Promise.resolve([{ listed, lines }]));
      const [from, to] = [Math.max(offset - ++start, 0), Math.min(offset + limit - start, lines)];
      if (from < to) parts.push(this.linesOf(listed, from, to - from, shown));
      start += lines;
    });
    return (await Promise.all(parts)).flat();
  }

  /**
   * The same, with the offset counted from the row of a place. For one editor that is one question,
   * so no edit can shift the rows in between. Resolves with the first one's index too.
   */
  async entriesFrom(
    origin: Place,
    offset: number,
    limit: number,
    shown: Place | null,
  ): Promise<[first: number, Entry[]]> {
    const lines = this.hasHeadings
      ? []
      : await this.linesOf(this.view, offset, limit, shown, origin);
    if (lines.length > 0) return [lines[0].index, lines];
    const first = Math.max((await this.indexAt(origin)) + offset, 0);
    return [first, await this.entries(first, limit, shown)];
  }

  /** The index of the first entry that is not before this position. */
  async indexAt(place: Place): Promise<number> {
    const { listed } = place;
    if (this.hasHeadings) await this.count();
    const [row] = await this.ask(listed, "rowAt", () => ({
      position: Math.min(place.position, place.listed.state.doc.length),
      ...this.filterFor(listed),
    }));
    return this.hasHeadings ? this.startOf(this.orderOf(place)) + 1 + row : row;
  }

  labelOf(listed: Listed): string {
    const label = this.labels.get(listed) ?? labelOf(listed, this.view);
    this.labels.set(listed, label);
    return label;
  }

  close(): void {
    this.questions.isClosed = true;
    for (const cancel of this.questions.cancels) cancel();
  }

  private startOf(index: number): number {
    const before = this.counts?.slice(0, index) ?? [];
    return before.reduce((sum, count) => sum + count + Number(this.hasHeadings && count > 0), 0);
  }

  private filterFor(listed: Listed): LineFilter {
    return { ...this.filter, innerFeeds: innerFeedsOf(latestOf(listed).state) };
  }

  private async linesOf(
    listed: Listed,
    offset: number,
    limit: number,
    shown: Place | null,
    origin?: Place,
  ): Promise<LineEntry[]> {
    const [rows, since] = await this.ask(listed, "rows", () => ({
      ...this.filterFor(listed),
      offset,
      limit,
      origin: origin && Math.min(origin.position, origin.listed.state.doc.length),
      columns: this.columns(),
      wantsPreview: isPreviewing(this.view.state),
      shown: shown?.listed === latestOf(listed) && !shown.hasLostLine ? shown.position : undefined,
    }));
    return rows.map((row) => ({
      ...row,
      listed,
      place: new Place(listed, since?.mapPos(row.from, 1) ?? row.from),
      matches: new Spans(row.marks).matches(this.detail),
    }));
  }

  /** The documents are counted in one question. */
  private countEach(): Promise<number[]> {
    const { all, filter } = this;
    const documents = all.map(latestOf).filter((listed) => listed instanceof DocumentMember);
    const together = this.askGroup(documents, "countRows", filter);
    let asked = 0;
    return Promise.all(
      all.map(async (listed) => {
        if (!(latestOf(listed) instanceof DocumentMember))
          return (await this.ask(listed, "countRows", () => this.filterFor(listed)))[0];
        const index = asked++;
        return (await together)[index];
      }),
    );
  }

  /** Asks whichever member has the text, and again if that is swapped before it answers. */
  private async ask<Name extends QuestionName>(
    listed: Listed,
    name: Name,
    args: () => Arguments<Name>,
  ): Promise<[Answer<Name>, since?: ChangeDesc]> {
    if (listed instanceof EditorView) return this.askEditor(listed, name, args);
    const member = listed.latest;
    // An editor that has just joined may still have an old query.
    if (!(member instanceof EditorMember) || member.hasLeft || member.phase === "joining")
      return [(await this.askGroup([member], name, args()))[0]];
    return this.askEditor(member.view, name, args).catch((error: unknown) => {
      if (error instanceof Outdated && member.hasLeft) return this.ask(member, name, args);
      throw error;
    });
  }

  private async askGroup<Name extends QuestionName>(
    members: Member[],
    name: Name,
    args: Arguments<Name>,
  ): Promise<Answer<Name>[]> {
    if (members.length === 0) return [];
    const answers = await this.members?.ask(members, {
      name,
      args,
      isWanted: () => this.isOpen,
    });
    if (!answers) throw new Outdated();
    return answers;
  }

  private askEditor<Name extends QuestionName>(
    view: EditorView,
    name: Name,
    args: () => Arguments<Name>,
  ): Promise<[Answer<Name>, since: ChangeDesc]> {
    return new Promise((resolve, reject) => {
      const fail = (refusal?: Refusal | null) => reject(refusal ?? new Outdated());
      const drop = !this.isOpen
        ? undefined
        : clientOf(view)?.chore<Name>({
            name,
            args,
            done: (answer, since) => {
              this.questions.cancels.delete(cancel);
              resolve([answer, since]);
            },
            failed: fail,
          });
      const cancel = () => {
        drop?.();
        fail();
      };
      if (drop) this.questions.cancels.add(cancel);
      else fail();
    });
  }
}
