// A group's members: its editors, and the documents that have none.
import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { EditorState, Transaction, TransactionSpec } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import type { SearchOptions } from "../../../worker/protocol/index.js";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { fromGroup, type GroupDocument } from "../../state/group.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { setGroupBar, showList, showPreview } from "../../state/panels.js";
import { searchOf, type Search } from "../../state/query.js";
import { getSearchResults } from "../../state/results.js";
import type { Place } from "./order.js";
import { isLeftOut, type SharedSearch } from "./shared.js";

/** An editor of a group, or a document that has none. */
export abstract class Member {
  hasLeft = false;
  /** The editor that a document was opened in, or the document that an editor was closed to. */
  successor: Member | null = null;
  /** The place of the member that it replaced. */
  inheritedPlace: Place | null = null;
  /** The document that an editor replaced, whose label it keeps. */
  openedFor: GroupDocument | null = null;
  /** What the group's count gave for its present text and the present query. */
  counted: number | null = null;

  abstract readonly state: EditorState;
  abstract readonly place: Place;
  /** Its matches of the group's query. Null while that is not known. */
  abstract readonly count: number | null;
  /** Whether it is for the group to count, and has yet to be. */
  abstract readonly needsCount: boolean;

  /** Whichever member has its text now. */
  get latest(): Member {
    return this.successor?.latest ?? this;
  }

  searchAs(shared: SharedSearch): Search {
    return searchOf(this.state, { query: shared.query, options: this.optionsAs(shared) });
  }

  /** A member that is left out has no ranges to search within, and so no match. */
  protected optionsAs(shared: SharedSearch): SearchOptions {
    return isLeftOut(shared, this) ? { ...shared.options, within: [] } : shared.options;
  }
}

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
    const { query, requested, barOpen, list, preview } = shared;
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
      showPreview.of(preview),
    ];
    return { effects, annotations: fromGroup.of(true), filter: false };
  }
}

export interface DocumentListener {
  /** A replacement, or the undoing of one, has changed the text. */
  edited(member: DocumentMember, tr: Transaction): void;
  /** The host could not make that change. */
  failed(member: DocumentMember, tr: Transaction): void;
}

let added = 0;

/** A document with no editor. The group asks the worker about it, and its host makes the changes. */
export class DocumentMember extends Member {
  private readonly number = ++added;

  constructor(
    readonly spec: GroupDocument,
    public state: EditorState,
    private readonly listener: DocumentListener,
  ) {
    super();
  }

  get place(): Place {
    return this.spec.element ?? this.inheritedPlace ?? this.number;
  }

  get count(): number | null {
    return this.counted;
  }

  get needsCount(): boolean {
    return this.counted === null;
  }

  /** Has the host make a transaction's changes, and returns whether it has. If it fails, the text is taken to be as it was. */
  async apply(tr: Transaction): Promise<boolean> {
    // Set first, so that a `setText` from inside `apply` is ignored if equal, and wins if not.
    this.state = tr.state;
    this.listener.edited(this, tr);
    try {
      await this.spec.apply?.(tr.changes);
      return true;
    } catch (error) {
      logException(tr.startState, error, "Search group");
      if (this.state === tr.state) this.listener.failed(this, tr);
      return false;
    }
  }
}
