import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { EditorState, TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../client/dispatch.js";
import { fromGroup, setGroupBar } from "../state/group.js";
import { getSearchOptions, setSearchOptions } from "../state/options.js";
import { showList } from "../state/panels.js";
import { getSearchResults } from "../state/results.js";
import { Member } from "./member.js";
import type { Place } from "./order.js";
import type { SharedSearch } from "./shared.js";

/** An editor in a group. Out of sight its state may be stale, with only its count up to date. */
export class EditorMember extends Member {
  /** It is in the middle of the update that brought it, or the group has yet to hear its later ones. */
  isJoining = true;
  /** Its state lacks the group's query, options or open panels. */
  needsQuery = false;
  /** Transactions that we have dispatched to it and its host has not applied. */
  private pendingSyncs = 0;
  /** Once it has left, the view may have another state. */
  private lastState: EditorState | null = null;

  constructor(
    readonly view: EditorView,
    private readonly group: { shared: SharedSearch; onChange(): void },
  ) {
    super();
  }

  get state(): EditorState {
    return this.lastState ?? this.view.state;
  }

  get place(): Place {
    const { inheritedPlace: place } = this;
    return typeof place === "number" || place?.isConnected ? place : this.view.dom;
  }

  get isStale(): boolean {
    return this.needsQuery || this.pendingSyncs > 0;
  }

  /** Its own results, if they are for the group's query. */
  get results() {
    return this.isStale ? null : getSearchResults(this.state);
  }

  get count(): number | null {
    const { results } = this;
    return results?.status === "done" ? results.count : this.counted;
  }

  get needsCount(): boolean {
    return this.needsQuery && !this.isJoining && this.counted === null;
  }

  get error(): string | null {
    return this.results?.error ?? null;
  }

  keepLastState(): void {
    this.lastState = this.view.state;
  }

  markStale(isNewSearch: boolean): void {
    this.counted = isNewSearch ? null : this.count;
    this.needsQuery = true;
  }

  sync(): void {
    const { view, group } = this;
    if (!this.needsQuery || this.isJoining || this.hasLeft) return;
    this.needsQuery = false;
    this.pendingSyncs++;
    dispatch(view, () => this.syncTransaction(group.shared));
    whenApplied(view, () => {
      this.pendingSyncs--;
      group.onChange();
    });
  }

  private syncTransaction(shared: SharedSearch): TransactionSpec {
    const { query, requested, barOpen, list } = shared;
    // Setting it is also what asks for its results.
    const setsQuery = requested || query !== getSearchQuery(this.view.state);
    const { within, ...options } = this.optionsAs(shared);
    // Setting its ranges again would replace them with a copy.
    const hasRanges = within === getSearchOptions(this.view.state).within;
    const effects = [
      ...(setsQuery ? [setSearchQuery.of(query)] : []),
      setSearchOptions.of(hasRanges ? options : { ...options, within }),
      setGroupBar.of(barOpen),
      showList.of(list),
    ];
    return { effects, annotations: fromGroup.of(true), filter: false };
  }
}
