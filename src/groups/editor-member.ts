import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { EditorState, TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../client/dispatch.js";
import { fromGroup } from "../state/group.js";
import { getSearchOptions, setSearchOptions } from "../state/options.js";
import { setGroupBar, showList } from "../state/panels.js";
import { getSearchResults } from "../state/results.js";
import { Member } from "./member.js";
import type { Place } from "./order.js";
import type { SharedSearch } from "./shared.js";

/** An editor in a group. Out of sight its state may be stale, with only its count up to date. */
export class EditorMember extends Member {
  /**
   * "joining": it is in the update that brought it. "stale": its state lacks the group's query,
   * options or open panels. "syncing": those have been dispatched, and its host has yet to apply them.
   */
  phase: "joining" | "stale" | "syncing" | "synced" = "joining";
  private syncs = 0;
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

  /** Its own results, if they are for the group's query. */
  get results() {
    return this.phase === "synced" ? getSearchResults(this.state) : null;
  }

  get count(): number | null {
    const { results } = this;
    return results?.status === "done" ? results.count : this.counted;
  }

  get needsCount(): boolean {
    return this.phase === "stale" && this.counted === null;
  }

  get error(): string | null {
    return this.results?.error ?? null;
  }

  keepLastState(): void {
    this.lastState = this.view.state;
  }

  markStale(isNewSearch: boolean): void {
    this.counted = isNewSearch ? null : this.count;
    if (this.phase !== "joining") this.phase = "stale";
  }

  sync(): void {
    const { view, group } = this;
    if (this.phase !== "stale" || this.hasLeft) return;
    this.phase = "syncing";
    const number = ++this.syncs;
    dispatch(view, () => this.syncTransaction(group.shared));
    whenApplied(view, () => {
      // Otherwise a later sync is on its way.
      if (this.phase === "syncing" && number === this.syncs) this.phase = "synced";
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
