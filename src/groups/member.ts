import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { Text, TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { SearchOptions } from "../../worker/protocol/index.js";
import { startsWith, type Needle } from "../../worker/queries/literal/needle.js";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import type { Job } from "../client/job.js";
import { fromGroup, setGroupBar } from "../state/group.js";
import { showList } from "../state/panels.js";
import { setSearchOptions } from "../state/options.js";
import { searchOf, type Search } from "../state/query.js";
import { searchField } from "../state/results.js";
import type { SharedSearch } from "./shared.js";

/** The question whose answer has only the count. */
export const COUNTING: Omit<Job<"view">, "done"> = {
  name: "view",
  mayBeBatched: true,
  args: () => ({ ranges: [], selection: { from: 0, to: 0 } }),
};

/** An editor in a group. Out of sight its state may be stale, with only its count up to date. */
export class Member {
  /** It is in the middle of the update that brought it, or the group has yet to hear its later ones. */
  isJoining = true;
  /** Its state lacks the group's query, options or open panels. */
  needsQuery = false;
  hasLeft = false;
  /** Transactions that we have dispatched to it and its host has not applied. */
  private pendingSyncs = 0;
  /** The answer to the last `count`, for as long as the text stays the same. */
  private counted: { count: number } | { error: string } | null = null;
  private counts = 0;
  /** An editor with no match for `ab` is skipped when the query grows to `abc`. */
  private lacks: { needle: Needle; doc: Text } | null = null;

  constructor(
    readonly view: EditorView,
    private readonly group: { shared: SharedSearch; onChange(): void },
  ) {}

  get isStale(): boolean {
    return this.needsQuery || this.pendingSyncs > 0;
  }

  /** Its matches of the group's query. Null while that is not known. */
  get count(): number | null {
    const { status, count } = this.view.state.field(searchField);
    if (!this.isStale && status === "done") return count;
    return this.counted && "count" in this.counted ? this.counted.count : null;
  }

  get error(): string | null {
    if (!this.isStale) return this.view.state.field(searchField).error;
    return this.counted && "error" in this.counted ? this.counted.error : null;
  }

  searchAs(shared: SharedSearch): Search {
    return searchOf(this.view.state, { query: shared.query, options: this.optionsAs(shared) });
  }

  forgetCount(): void {
    this.counts++;
    this.counted = null;
  }

  markStale(isNewSearch: boolean): void {
    const count = isNewSearch ? null : this.count;
    this.forgetCount();
    if (count !== null) this.counted = { count };
    this.needsQuery = true;
  }

  /** Asks the worker without a transaction, which in many editors would take longer than a key may. */
  countFor(shared: SharedSearch, needle: Needle | null, then: () => void): void {
    const { lacks, counts: asked } = this;
    const { doc } = this.view.state;
    const note = (counted: Member["counted"]) => {
      if (asked !== this.counts) return;
      this.counted = counted;
      then();
    };
    if (needle && lacks?.doc === doc && startsWith(needle, lacks.needle)) return note({ count: 0 });
    const search = this.searchAs(shared);
    clientOf(this.view)?.command<"view">(
      {
        ...COUNTING,
        done: ({ count, hasNoOccurrence }) => {
          // After an edit meanwhile, the answer is not about `doc`.
          if (needle && hasNoOccurrence && asked === this.counts) this.lacks = { needle, doc };
          note({ count });
        },
        obsolete: () => asked !== this.counts,
        failed: (error) => error !== null && note({ error }),
      },
      () => search,
    );
  }

  sync(): void {
    const { view, group } = this;
    if (!this.needsQuery || this.isJoining) return;
    this.needsQuery = false;
    this.pendingSyncs++;
    dispatch(view, () => this.syncTransaction(group.shared));
    dispatch(view, () => {
      this.pendingSyncs--;
      group.onChange();
    });
  }

  private syncTransaction(shared: SharedSearch): TransactionSpec {
    const { query, requested, barOpen, list } = shared;
    // Setting it is also what asks for its results.
    const setsQuery = requested || query !== getSearchQuery(this.view.state);
    const effects = [
      ...(setsQuery ? [setSearchQuery.of(query)] : []),
      setSearchOptions.of(this.optionsAs(shared)),
      setGroupBar.of(barOpen),
      showList.of(list),
    ];
    return { effects, annotations: fromGroup.of(true), filter: false };
  }

  /** Ranges to search within are one editor's. The others then have none, and so no match. */
  private optionsAs({ options, scoped }: SharedSearch): SearchOptions {
    return options.within && scoped !== this ? { ...options, within: [] } : options;
  }
}
