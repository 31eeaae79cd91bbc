import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import { Annotation, type EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { SearchOptions } from "../../../worker/protocol/index.js";
import { clientOf, send } from "../../client/client.js";
import { setGroupBar } from "../../state/group.js";
import { listField, showList } from "../../state/list.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import type { Search } from "../../state/query.js";
import { searchField } from "../../state/results.js";

/** Marks what the group itself tells a member, which is not to be passed on again. */
export const fromGroup = Annotation.define<true>();

/** What the members share, as the one that last changed it had it. */
export interface Shared {
  from: Member;
  state: EditorState;
  barOpen: boolean;
}

/** An editor in a group. Out of sight it may be behind, with only its count up to date. */
export class Member {
  /** What it has yet to be told. */
  owed: Shared | null = null;
  hasLeft = false;
  /** The answer to the last `count`, for as long as the text stays the same. */
  private counted: { count: number } | { error: string } | null = null;
  private counts = 0;

  constructor(readonly view: EditorView) {}

  /** Its matches of the group's query. Null while that is not known. */
  get count(): number | null {
    const { status, count } = this.view.state.field(searchField);
    if (!this.owed && status === "done") return count;
    return this.counted && "count" in this.counted ? this.counted.count : null;
  }

  get error(): string | null {
    if (!this.owed) return this.view.state.field(searchField).error;
    return this.counted && "error" in this.counted ? this.counted.error : null;
  }

  searchAs(shared: Shared): Search {
    const { query, test } = shared.state.field(searchField).search;
    const own = this.view.state.field(searchField).search.query;
    const wordChars = own.wholeWord === query.wholeWord ? own.wordChars : query.wordChars;
    return { query: { ...query, within: this.withinAs(shared), wordChars }, test };
  }

  forgetCount(): void {
    this.counts++;
    this.counted = null;
  }

  /** Asks the worker without a transaction, which in many editors would take longer than a key may. */
  countFor(shared: Shared, then: () => void): void {
    const search = this.searchAs(shared);
    const asked = this.counts;
    const note = (counted: Member["counted"]) => {
      if (asked !== this.counts) return;
      this.counted = counted;
      then();
    };
    clientOf(this.view)?.command<"view">(
      {
        name: "view",
        isOneOfMany: true,
        args: () => ({ ranges: [], selection: { from: 0, to: 0 } }),
        obsolete: () => asked !== this.counts,
        done: note,
        failed: (error) => error !== null && note({ error }),
      },
      () => search,
    );
  }

  catchUp(): void {
    const { view, owed } = this;
    if (!owed) return;
    this.owed = null;
    send(view, () => {
      const [query, options] = [getSearchQuery(owed.state), getSearchOptions(owed.state)];
      const effects = [
        ...(query === getSearchQuery(view.state) ? [] : [setSearchQuery.of(query)]),
        setSearchOptions.of({ ...options, within: this.withinAs(owed) }),
        setGroupBar.of(owed.barOpen),
        showList.of(owed.state.field(listField)),
      ];
      return { effects, annotations: fromGroup.of(true), filter: false };
    });
  }

  /** Ranges to search within are one editor's. The others then have none, and so no match. */
  private withinAs({ from, state }: Shared): SearchOptions["within"] {
    const [{ within }, own] = [getSearchOptions(state), getSearchOptions(this.view.state)];
    if (!within || from.hasLeft) return null;
    if (from !== this && within.length > 0) return [];
    return from === this && state.doc === this.view.state.doc ? within : (own.within ?? []);
  }
}
